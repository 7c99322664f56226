package dev.sparkpricing.pipeline.judge;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.prices.PriceRange;
import java.util.List;

/**
 * How the model did on rows that had no part in making it.
 *
 * @param baseline the errors of always guessing the median training price
 */
public record Verdict(
    Metrics metrics,
    Metrics baseline,
    Details details,
    Assessment assessment,
    Predictions predictions) {

  /**
   * The test, beyond its scores.
   *
   * @param medianPrice of the training rows: the baseline's guess
   * @param coverage the share of test prices inside their range
   * @param unseenRows test rows with a category that training did not see
   * @param rowsAtLimit test rows whose prediction was held at the lowest or highest allowed
   */
  public record Details(
      long trainingRows,
      long testRows,
      double medianPrice,
      PriceRange range,
      double coverage,
      long unseenRows,
      long rowsAtLimit) {}

  public List<String> warnings() {
    return assessment.beatsTheBaseline()
        ? List.of()
        : List.of(
            "On the test rows the model is no better than always guessing the median price, to"
                + " within chance. Check that the columns describe the listings, and that the"
                + " prices belong to their rows.");
  }
}
