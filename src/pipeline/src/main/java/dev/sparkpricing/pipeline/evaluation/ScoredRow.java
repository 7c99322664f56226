package dev.sparkpricing.pipeline.evaluation;

import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.StoredStage;
import org.apache.spark.sql.Row;

/**
 * A test row as {@link Evaluator#score} gives it.
 *
 * @param paid in its market's money, as is the prediction
 * @param unit the money that a relative price of 1 stands for
 */
record ScoredRow(
    double paid, double priced, double unit, boolean covered, int market, String area) {
  static final String ACTUAL = ColumnRefs.HIDDEN + "actual";
  static final String GROUP = ColumnRefs.HIDDEN + "group";
  static final String UNIT = ColumnRefs.HIDDEN + "unit";

  /** As {@link Predictions#draw}. */
  static final String DRAW = ColumnRefs.HIDDEN + "draw";

  /** In days since 1970; null unless the model has a price index. */
  static final String DATE = ColumnRefs.HIDDEN + "date";

  static ScoredRow of(Row row) {
    double paid = row.<Double>getAs(ACTUAL);
    return new ScoredRow(
        paid,
        row.<Double>getAs(StoredStage.PREDICTED),
        row.<Double>getAs(UNIT),
        row.<Double>getAs(StoredStage.LOW) <= paid && paid <= row.<Double>getAs(StoredStage.HIGH),
        row.<Integer>getAs(Listings.MARKET),
        row.getAs(MedianBaselines.AREA));
  }

  double actual() {
    return paid / unit;
  }

  double predicted() {
    return priced / unit;
  }
}
