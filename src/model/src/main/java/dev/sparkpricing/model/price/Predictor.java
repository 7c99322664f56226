package dev.sparkpricing.model.price;

import java.util.Arrays;
import java.util.List;

/** The middle stage of a price model. Thread-safe. */
public interface Predictor {
  /**
   * An output, taken apart.
   *
   * @param base the output for a listing of which nothing is known
   * @param features each one's part of the way from there, on the scale on which the model adds
   *     them up
   */
  record Parts(double output, double base, double[] features) {
    /** For a model whose output is the sum itself. */
    public static Parts of(double output, double[] features) {
      return new Parts(output, output - Arrays.stream(features).sum(), features);
    }
  }

  double[] outputs(List<double[]> rows);

  List<Parts> parts(List<double[]> rows);

  /** The power to which each row's range is raised. */
  default double[] difficulties(List<double[]> rows) {
    return rows.stream().mapToDouble(row -> 1).toArray();
  }

  /** How many models the output is the mean of. */
  default int folds() {
    return 1;
  }

  /** The outputs of one of those models alone, which cost that much less. */
  default double[] outputsOfFold(List<double[]> rows, int fold) {
    return outputs(rows);
  }
}
