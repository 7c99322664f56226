package dev.sparkpricing.model.forest;

import dev.sparkpricing.model.stats.Sorted;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A feature's thresholds, and each row's bin: the index of the first threshold that its value does
 * not exceed.
 */
record BinnedFeature(double[] thresholds, char[] bins) {
  /** Sorting more would cost more than the trees, and hardly move a quantile. */
  private static final int MOST_SORTED = 50_000;

  static BinnedFeature of(double[] values, int maxBins) {
    int sorted = Math.min(values.length, Math.max(MOST_SORTED, maxBins));
    Sorted sample =
        Sorted.of(
            IntStream.range(0, sorted)
                .mapToDouble(i -> values[(int) ((long) i * values.length / sorted)]));
    Sorted thresholds = new Sorted(thresholds(sample, maxBins));
    char[] bins = new char[values.length];
    for (int row = 0; row < bins.length; row++) {
      bins[row] = (char) thresholds.below(values[row]);
    }
    return new BinnedFeature(thresholds.values(), bins);
  }

  /**
   * Halfway between neighbouring values. Each bin takes its share of the rows that are left, so a
   * value that most rows have uses up one bin and no more.
   */
  private static double[] thresholds(Sorted sample, int maxBins) {
    double[] values = sample.values();
    int[] starts =
        IntStream.rangeClosed(1, values.length)
            .filter(i -> i == values.length || values[i] > values[i - 1])
            .toArray();
    DoubleStream.Builder thresholds = DoubleStream.builder();
    int binsLeft = maxBins;
    int binStart = 0;
    for (int gap = 0; gap < starts.length - 1 && binsLeft > 1; gap++) {
      int start = starts[gap];
      double evenEnd = binStart + (double) (values.length - binStart) / binsLeft;
      boolean binForEach = starts.length - gap <= binsLeft;
      if (binForEach || evenEnd - start <= starts[gap + 1] - evenEnd) {
        thresholds.add(values[start - 1] / 2 + values[start] / 2);
        binStart = start;
        binsLeft--;
      }
    }
    return thresholds.build().toArray();
  }
}
