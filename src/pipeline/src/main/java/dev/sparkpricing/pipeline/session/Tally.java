package dev.sparkpricing.pipeline.session;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Counts rows by a key that has few values. A groupBy would plan, compile and shuffle for it. */
public final class Tally {
  private Tally() {}

  public static <K> Map<K, Long> of(Dataset<Row> rows, Function<Row, K> key) {
    return rows.javaRDD()
        .treeAggregate(
            new HashMap<K, Long>(),
            (counts, row) -> {
              counts.merge(key.call(row), 1L, Long::sum);
              return counts;
            },
            (counts, others) -> {
              others.forEach((other, count) -> counts.merge(other, count, Long::sum));
              return counts;
            });
  }
}
