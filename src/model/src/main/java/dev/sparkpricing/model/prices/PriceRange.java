package dev.sparkpricing.model.prices;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A conformal range: the factors by which a prediction is multiplied to get its two ends. Where a
 * model says how hard a listing is to price, they are first raised to that power.
 *
 * @param level the share of prices that it should hold
 */
public record PriceRange(double level, double lowFactor, double highFactor)
    implements Serializable {

  /** Sizes the range from predictions by models that had not seen those rows. */
  public static PriceRange learn(double[] actual, double[] predicted, double level) {
    double[] ratios =
        IntStream.range(0, actual.length)
            .mapToDouble(row -> actual[row] / predicted[row])
            .sorted()
            .toArray();
    // The n + 1 is what makes the coverage hold for a new row, however few there are.
    int outside = Math.max(1, (int) Math.floor((ratios.length + 1) * (1 - level) / 2 + 1e-9));
    return new PriceRange(
        level, Math.min(1, ratios[outside - 1]), Math.max(1, ratios[ratios.length - outside]));
  }

  /** StrictMath, so that every machine gives the same ends. */
  public double low(double price, double difficulty) {
    return price * StrictMath.pow(lowFactor, difficulty);
  }

  public double high(double price, double difficulty) {
    return price * StrictMath.pow(highFactor, difficulty);
  }

  /** How many standard deviations each end is from the middle, if errors were normal. */
  public double deviations() {
    return Math.sqrt(2) * Erf.erfInv(level);
  }

  /** The standard deviation of normal errors of the log price that would give this range. */
  public double deviation() {
    return Math.log(highFactor / lowFactor) / 2 / deviations();
  }
}
