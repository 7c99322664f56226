package dev.sparkpricing.model.regressors;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sparkpricing.model.price.Predictor;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A linear predictor and a link function: linear, generalised linear and survival regression.
 *
 * @param power of a power link: 1 is the identity, and 0 the logarithm
 * @param lowest the least mean that the family allows
 */
public record GeneralizedLinearModel(
    double intercept, double[] coefficients, Link link, double power, double lowest, double highest)
    implements Regressor {
  /** How the mean follows from the linear predictor. */
  public enum Link {
    @JsonProperty("power")
    POWER,
    @JsonProperty("logit")
    LOGIT,
    @JsonProperty("probit")
    PROBIT,
    @JsonProperty("cloglog")
    CLOGLOG
  }

  /** With a power link, and no bounds. */
  public static GeneralizedLinearModel of(double intercept, double[] coefficients, double power) {
    return new GeneralizedLinearModel(
        intercept, coefficients, Link.POWER, power, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  @Override
  public double predict(double[] row) {
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      sum += coefficients[i] * row[i];
    }
    return Math.max(lowest, Math.min(highest, mean(sum + intercept)));
  }

  @Override
  public Function<double[], Predictor.Parts> explainer(double[] typical) {
    return row ->
        new Predictor.Parts(
            predict(row),
            predict(typical),
            IntStream.range(0, row.length)
                .mapToDouble(i -> coefficients[i] * (row[i] - typical[i]))
                .toArray());
  }

  // StrictMath, so that a server and an executor agree to the bit.
  private double mean(double linear) {
    return switch (link) {
      case POWER -> power == 0 ? StrictMath.exp(linear) : StrictMath.pow(linear, 1 / power);
      case LOGIT -> 1 / (1 + StrictMath.exp(-linear));
      case PROBIT -> Erf.erfc(-linear / Math.sqrt(2)) / 2;
      case CLOGLOG -> 1 - StrictMath.exp(-StrictMath.exp(linear));
    };
  }
}
