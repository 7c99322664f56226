package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.median;

import dev.sparkpricing.model.stats.Sorted;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The medians of rows that have two labels and a number: under both labels, under the first, and
 * under the empty list for all. A group needs a few rows.
 */
final class GroupMedians {
  private static final int MIN_ROWS = 5;
  private static final int MAX_MEDIANS = 50_000;

  /** So many cannot have too many medians. */
  private static final int MAX_ROWS_FETCHED = MAX_MEDIANS * MIN_ROWS / 3;

  private GroupMedians() {}

  static Map<List<String>, Double> of(Dataset<Row> rows, long count) {
    return count <= MAX_ROWS_FETCHED ? inDriver(rows.collectAsList()) : onExecutors(rows);
  }

  private static Map<List<String>, Double> inDriver(List<Row> rows) {
    Map<List<String>, DoubleStream.Builder> groups = new HashMap<>();
    for (Row row : rows) {
      List<String> labels = List.of(row.getString(0), row.getString(1));
      for (int depth = 0; depth <= labels.size(); depth++) {
        groups
            .computeIfAbsent(labels.subList(0, depth), key -> DoubleStream.builder())
            .add(row.getDouble(2));
      }
    }
    Map<List<String>, Double> medians = new HashMap<>();
    groups.forEach(
        (key, group) -> {
          double[] numbers = group.build().toArray();
          if (key.isEmpty() || numbers.length >= MIN_ROWS) {
            medians.put(key, Sorted.of(numbers).median());
          }
        });
    return medians;
  }

  private static Map<List<String>, Double> onExecutors(Dataset<Row> rows) {
    Map<List<String>, Double> medians = new HashMap<>();
    for (Row row :
        rows.toDF("first", "second", "number")
            .rollup("first", "second")
            .agg(median(col("number")), count(lit(1)).as("rows"))
            .filter(col("rows").geq(MIN_ROWS).or(col("first").isNull()))
            .orderBy(col("rows").desc(), col("first"), col("second"))
            .limit(MAX_MEDIANS)
            .collectAsList()) {
      medians.put(
          IntStream.of(0, 1).filter(cell -> !row.isNullAt(cell)).mapToObj(row::getString).toList(),
          row.getDouble(2));
    }
    return medians;
  }
}
