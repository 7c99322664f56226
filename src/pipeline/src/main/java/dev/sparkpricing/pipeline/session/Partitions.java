package dev.sparkpricing.pipeline.session;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.LogicalRDD;

/** Spark shuffles a table of one partition like any other, unless it is told of that. */
public final class Partitions {
  private Partitions() {}

  /** The same rows. If they are in one partition, windows and aggregates will leave them there. */
  public static Dataset<Row> declared(Dataset<Row> rows) {
    return startAsOne(rows) ? rows.coalesce(1) : rows;
  }

  /** Whether every table that the rows are computed from is known to have one partition. */
  public static boolean startAsOne(Dataset<Row> rows) {
    return rows.queryExecution()
        .analyzed()
        .collectLeaves()
        .forall(leaf -> leaf instanceof LogicalRDD table && table.rdd().getNumPartitions() == 1);
  }
}
