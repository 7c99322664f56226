package dev.sparkpricing.model.features;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.stats.Sorted;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Discretises a column: a bin for each label, or for each quantile of a number. Stored in models.
 *
 * @param labels rising hashes; empty for a number
 * @param cuts rising, the lowest number of each bin but the first; empty for labels
 */
public record Binning(String column, int[] labels, double[] cuts) implements Serializable {
  private static final int QUANTILES = 16;

  /** For a category, a number, a boolean or a date. */
  static Binning learn(Sample sample, String column, ColumnType type) {
    if (type == ColumnType.CATEGORY) {
      int[] labels = Vocabulary.learn(sample, column, Vocabulary.Reading.LABEL).hashes();
      return new Binning(column, labels, new double[0]);
    }
    // Adding zero turns minus zero into zero.
    Sorted numbers = Sorted.of(Arrays.stream(sample.numbers(column)).map(number -> number + 0.0));
    double[] starts = Arrays.stream(numbers.values()).distinct().limit(QUANTILES + 1).toArray();
    if (starts.length > QUANTILES) {
      starts =
          IntStream.range(0, QUANTILES)
              .mapToDouble(i -> numbers.values()[numbers.size() * i / QUANTILES])
              .distinct()
              .toArray();
    }
    return new Binning(column, new int[0], Arrays.stream(starts).skip(1).toArray());
  }

  int count() {
    return labels.length > 0 ? labels.length : cuts.length + 1;
  }

  /** From 0; or -1 for a blank, and for a label that it does not know. */
  int of(@Nullable Object cell) {
    if (cell instanceof String label) {
      return Math.max(-1, Arrays.binarySearch(labels, Vocabulary.hashOf(label)));
    }
    double number = NumericEncoding.of(cell);
    return Double.isNaN(number) ? -1 : Math.abs(Arrays.binarySearch(cuts, number + 0.0) + 1);
  }
}
