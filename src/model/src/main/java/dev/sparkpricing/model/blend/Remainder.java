package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.boosting.Ensemble;
import dev.sparkpricing.model.boosting.Trees;
import dev.sparkpricing.model.prices.GroupWeights;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row that a blend has not learned from, and what the blend gets wrong about it.
 *
 * @param order puts a shard's rows in the same order however they arrive
 * @param group NaN if it has none
 * @param features as floats, which is all that trees see and halves a shuffle
 * @param error the log price less the blend's; NaN if the price is junk
 */
public record Remainder(long order, double group, float[] features, double error)
    implements Serializable {

  public static Remainder of(long order, double group, double[] row, int[] wanted, double error) {
    float[] features = new float[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      features[i] = (float) row[wanted[i]];
    }
    return new Remainder(order, group, features, error);
  }

  public boolean junk() {
    return Double.isNaN(error);
  }

  /** What is still wrong about a shard's sound rows after these further trees. */
  public static Boosting.Examples after(List<Trees> earlier, List<Remainder> shard, int width) {
    List<Remainder> rows =
        shard.stream()
            .filter(row -> !row.junk())
            .sorted(
                Comparator.comparingLong(Remainder::order).thenComparingDouble(Remainder::error))
            .toList();
    if (rows.isEmpty()) {
      // XGBoost needs a row. One without an error gives trees that add nothing.
      return new Boosting.Examples(List.of(new double[width]), new double[1]);
    }
    List<double[]> features = rows.stream().map(Remainder::widened).toList();
    double[] errors = rows.stream().mapToDouble(Remainder::error).toArray();
    for (Trees trees : earlier) {
      try (Ensemble ensemble = new Ensemble(List.of(trees))) {
        double[] outputs = ensemble.predict(features);
        Arrays.setAll(errors, row -> errors[row] - outputs[row]);
      }
    }
    List<@Nullable Double> groups = new ArrayList<>();
    rows.forEach(row -> groups.add(Double.isNaN(row.group) ? null : row.group));
    return new Boosting.Examples(features, errors, GroupWeights.of(groups));
  }

  private double[] widened() {
    return IntStream.range(0, features.length).mapToDouble(i -> features[i]).toArray();
  }
}
