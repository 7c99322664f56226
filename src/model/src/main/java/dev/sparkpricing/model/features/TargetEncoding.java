package dev.sparkpricing.model.features;

import dev.sparkpricing.model.cells.Labels;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Smoothed target encoding: how far a label's listings lie from the mean log price, shrunk towards
 * zero where they are few. An unknown or missing label gets zero.
 *
 * @param offsets by {@link Labels#key}
 */
public record TargetEncoding(String column, Map<String, Double> offsets) implements Encoding {
  /** Follows the column in the name of its feature. */
  public static final String SUFFIX = " (mean price)";

  /** A label's own rows and the overall mean count equally at this many rows. */
  private static final double SMOOTHING = 10;

  /** Learns from the sample's rows in the given folds. */
  static TargetEncoding learn(Sample sample, String column, IntPredicate folds) {
    int index = sample.indexOf(column);
    int[] rows =
        IntStream.range(0, sample.size()).filter(row -> folds.test(sample.folds()[row])).toArray();
    double mean =
        Arrays.stream(rows).mapToDouble(row -> Math.log(sample.prices()[row])).average().orElse(0);
    Map<String, DoubleSummaryStatistics> byLabel = new HashMap<>();
    for (int row : rows) {
      if (sample.rows().get(row)[index] instanceof String label) {
        byLabel
            .computeIfAbsent(Labels.key(label), unused -> new DoubleSummaryStatistics())
            .accept(Math.log(sample.prices()[row]) - mean);
      }
    }
    Map<String, Double> offsets = new TreeMap<>();
    byLabel.forEach(
        (label, sum) -> offsets.put(label, sum.getSum() / (sum.getCount() + SMOOTHING)));
    return new TargetEncoding(column, offsets);
  }

  @Override
  public List<String> names() {
    return List.of(column + SUFFIX);
  }

  @Override
  public boolean knows(String label) {
    return offsets.containsKey(Labels.key(label));
  }

  @Override
  public void write(@Nullable Object cell, double[] features, int offset) {
    features[offset] =
        cell instanceof String label ? offsets.getOrDefault(Labels.key(label), 0.0) : 0;
  }
}
