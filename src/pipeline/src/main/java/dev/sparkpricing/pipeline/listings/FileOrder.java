package dev.sparkpricing.pipeline.listings;

import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.session.Partitions;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** Puts rows back in the order of their files. */
public final class FileOrder {
  /** The name under which results give a row's record number. */
  public static final String RECORD = "source_record";

  private static final long ROWS_IN_A_PARTITION = 100_000;

  private FileOrder() {}

  /** Sorted, in partitions small enough for the driver to fetch one at a time. */
  public static Dataset<Row> sort(Dataset<Row> rows, long count) {
    Column[] key = {col(Listings.FILE), col(Table.RECORD)};
    int partitions = (int) (1 + count / ROWS_IN_A_PARTITION);
    if (partitions == 1 && Partitions.startAsOne(rows)) {
      return rows.coalesce(1).sortWithinPartitions(key);
    }
    return (partitions == 1 ? rows : computedOnce(rows.repartition(partitions, key)))
        .repartitionByRange(partitions, key)
        .sortWithinPartitions(key);
  }

  /**
   * Finding the ranges reads the rows a first time, which would score each one twice. Both readings
   * share an earlier shuffle, if a step that the optimiser cannot see through keeps it in the plan.
   */
  private static Dataset<Row> computedOnce(Dataset<Row> shuffled) {
    return shuffled.mapPartitions(
        (MapPartitionsFunction<Row, Row>) rows -> rows, Encoders.row(shuffled.schema()));
  }
}
