package dev.sparkpricing.pipeline.report.aggregates;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.stats.Rounding;
import dev.sparkpricing.model.stats.Sorted;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.store.charts.Misses;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sums up how the predictions of the sample's test rows miss. */
final class ResidualAnalysis {
  private static final int MAX_POINTS = 2000;

  private ResidualAnalysis() {}

  static Optional<Misses> of(RowSample sample, List<ListingColumn> categories) {
    double[] actual = sample.prices();
    double[] predicted = sample.predicted();
    double[] ratios =
        IntStream.range(0, actual.length)
            .mapToDouble(row -> predicted[row] / actual[row])
            .toArray();
    Sorted sorted = Sorted.of(ratios);
    if (sorted.size() == 0) {
      return Optional.empty();
    }
    // Even about 1, and sized by the quartiles, so that junk prices do not set the scale.
    double reach = Math.max(1.05, Math.pow(Math.max(sorted.at(0.75), 1 / sorted.at(0.25)), 5));
    double[] errors = Arrays.stream(ratios).map(ratio -> Math.abs(ratio - 1)).toArray();
    return Optional.of(
        new Misses(
            IntStream.range(0, actual.length)
                .filter(row -> !Double.isNaN(predicted[row]))
                .limit(MAX_POINTS)
                .mapToObj(
                    row ->
                        new double[] {Rounding.brief(actual[row]), Rounding.brief(predicted[row])})
                .toArray(double[][]::new),
            Binning.inRatios(sorted, 1 / reach, reach, sorted.size() < 500 ? 17 : 31),
            categories.stream()
                .filter(column -> column.role() != Role.AREA)
                .flatMap(
                    column ->
                        GroupQuartiles.highest(column.name(), sample.labels(column), errors)
                            .stream())
                .toList()));
  }
}
