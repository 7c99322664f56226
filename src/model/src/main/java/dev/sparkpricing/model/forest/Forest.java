package dev.sparkpricing.model.forest;

import dev.sparkpricing.model.features.LabelledRows;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random forest's trees. Each depends on the rows, the settings and its own number alone. */
public final class Forest {
  private Forest() {}

  /** Grows the trees with the numbers from {@code first} to just before {@code end}. */
  public static List<GrownTree> grow(
      LabelledRows rows, ForestSettings settings, int first, int end) {
    List<BinnedFeature> features =
        IntStream.range(0, rows.width())
            .mapToObj(feature -> BinnedFeature.of(rows.column(feature), settings.maxBins()))
            .toList();
    return new SplittableRandom(settings.sampling().seed())
        .longs(end)
        .skip(first)
        .mapToObj(SplittableRandom::new)
        .map(
            random ->
                new TreeGrower(
                        rows, features, settings, copies(rows.size(), settings.sampling(), random))
                    .grow(random))
        .toList();
  }

  /** How often a tree sees each row. It sees at least one, or it would have nothing to predict. */
  private static int[] copies(int rows, ForestSettings.Sampling sampling, SplittableRandom random) {
    int[] copies = new int[rows];
    int wanted = (int) Math.max(1, Math.round(rows * sampling.rowShare()));
    for (int row = 0; wanted > 0; row++) {
      if (sampling.withReplacement()) {
        copies[random.nextInt(rows)]++;
        wanted--;
      } else if (random.nextInt(rows - row) < wanted) {
        copies[row]++;
        wanted--;
      }
    }
    return copies;
  }
}
