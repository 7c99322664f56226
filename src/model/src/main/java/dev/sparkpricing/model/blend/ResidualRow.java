package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.boosting.BoosterEnsemble;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.boosting.TrainedBooster;
import dev.sparkpricing.model.prices.GroupWeights;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row with its residual under a blend that has not learned from it, for further boosting.
 *
 * @param order puts a shard's rows in the same order however they arrive
 * @param group NaN if it has none
 * @param weight apart from its group's
 * @param features as floats, which is all that trees see and halves a shuffle
 * @param error the log price less the blend's; NaN if the price is junk
 */
public record ResidualRow(long order, double group, double weight, float[] features, double error)
    implements Serializable {

  public static ResidualRow of(
      long order, double group, double weight, double[] row, int[] wanted, double error) {
    float[] features = new float[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      features[i] = (float) row[wanted[i]];
    }
    return new ResidualRow(order, group, weight, features, error);
  }

  public boolean junk() {
    return Double.isNaN(error);
  }

  /** The residuals of a shard's sound rows after these further trees, each times a weight. */
  public static Boosting.Examples after(
      List<TrainedBooster> earlier, double weight, List<ResidualRow> shard, int width) {
    List<ResidualRow> rows =
        shard.stream()
            .filter(row -> !row.junk())
            .sorted(
                Comparator.comparingLong(ResidualRow::order)
                    .thenComparingDouble(ResidualRow::error))
            .toList();
    if (rows.isEmpty()) {
      // XGBoost needs a row. One without an error gives trees that add nothing.
      return new Boosting.Examples(List.of(new double[width]), new double[1]);
    }
    List<double[]> features = rows.stream().map(ResidualRow::widened).toList();
    double[] errors = rows.stream().mapToDouble(ResidualRow::error).toArray();
    for (TrainedBooster trees : earlier) {
      BoosterEnsemble ensemble = BoosterEnsemble.of(List.of(trees));
      double[] outputs = ensemble.predict(features);
      Arrays.setAll(errors, row -> errors[row] - weight * outputs[row]);
    }
    return new Boosting.Examples(
        features,
        errors,
        GroupWeights.times(
            rows.stream().mapToDouble(ResidualRow::group).toArray(),
            rows.stream().mapToDouble(ResidualRow::weight).toArray()));
  }

  private double[] widened() {
    return IntStream.range(0, features.length).mapToDouble(i -> features[i]).toArray();
  }
}
