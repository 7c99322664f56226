package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.prices.PriceRange;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Learns which listings are harder to price, from a blend's errors out of fold. */
public final class Difficulty {
  private static final double LEAST = 0.4;
  private static final double MOST = 3;

  /** A single wild error counts as at most this many usual ones. */
  private static final double LARGEST_LABEL = 5;

  private Difficulty() {}

  public static Lesson lesson(TrainingRows rows, Slots slots, double[] outOfFold, int seed) {
    double[] errors =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> Math.abs(rows.logPrices()[row] - outOfFold[row]))
            .toArray();
    double usual = Math.max(1e-9, Arrays.stream(errors).average().orElseThrow());
    return new Lesson(
        slots.rich(),
        Arrays.stream(errors).map(error -> Math.min(LARGEST_LABEL, error / usual)).toArray(),
        Map.of(
            Boosting.ROUNDS,
            150,
            Boosting.PATIENCE,
            15,
            "eta",
            0.1,
            "max_depth",
            3,
            "min_child_weight",
            30,
            "colsample_bytree",
            Boosting.shareOfFeatures(0.4, slots.rich().length),
            "max_bin",
            32,
            "objective",
            "reg:squarederror",
            "seed",
            seed),
        0);
  }

  /** A conformal range for errors that are measured in units of their listing's difficulty. */
  public static PriceRange range(
      TrainingRows rows, double[] outOfFold, double[] difficulties, double level) {
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    return PriceRange.learn(
        IntStream.range(0, rows.size())
            .mapToDouble(
                row -> Math.exp((rows.logPrices()[row] - outOfFold[row]) / held(difficulties[row])))
            .toArray(),
        ones,
        level);
  }

  static double held(double output) {
    return Math.max(LEAST, Math.min(MOST, output));
  }
}
