package dev.sparkpricing.model.regressors;

import dev.sparkpricing.model.price.Predictor;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Isotonic regression: a piecewise linear curve over one feature, which is flat beyond its ends.
 */
public record IsotonicCurve(int feature, double[] boundaries, double[] predictions)
    implements Regressor {
  @Override
  public double predict(double[] row) {
    int found = Arrays.binarySearch(boundaries, row[feature]);
    if (found >= 0) {
      return predictions[found];
    }
    int above = -found - 1;
    if (above == 0 || above == boundaries.length) {
      return predictions[Math.max(0, above - 1)];
    }
    int below = above - 1;
    return predictions[below]
        + (predictions[above] - predictions[below])
            * (row[feature] - boundaries[below])
            / (boundaries[above] - boundaries[below]);
  }

  @Override
  public Function<double[], Predictor.Parts> explainer(double[] typical) {
    return row -> {
      double[] parts = new double[row.length];
      parts[feature] = predict(row) - predict(typical);
      return new Predictor.Parts(predict(row), predict(typical), parts);
    };
  }
}
