package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Column;

/**
 * The predicted prices, relative ones if there are markets, of the test rows that a sample of up to
 * {@link #MAX_ROWS} rows holds.
 */
public final class Predictions {
  public static final int MAX_ROWS = 50_000;

  private final Map<String, Map<Long, Double>> byFile = new HashMap<>();

  /**
   * True for about {@code wanted} out of {@code count} rows, so that a smaller sample lies within a
   * larger. Rows with the same cells are drawn apart, or a table of few distinct rows could exceed
   * any bound.
   */
  public static Column sampled(long wanted, long count) {
    return draw().lt((double) wanted / count);
  }

  /** A row's own number from 0 to 1. */
  static Column draw() {
    return Listings.uniform(xxhash64(col(Listings.SHUFFLE), col(Table.RECORD)));
  }

  void add(String file, long record, double predicted) {
    byFile.computeIfAbsent(file, unused -> new HashMap<>()).put(record, predicted);
  }

  /** NaN for any other row. */
  public double of(String file, long record) {
    return byFile.getOrDefault(file, Map.of()).getOrDefault(record, Double.NaN);
  }
}
