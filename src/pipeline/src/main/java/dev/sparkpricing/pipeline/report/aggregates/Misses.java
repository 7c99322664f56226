package dev.sparkpricing.pipeline.report.aggregates;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.report.numbers.Rounding;
import dev.sparkpricing.pipeline.report.numbers.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How the predictions of the sample's test rows miss.
 *
 * @param points some actual prices, each with its prediction
 * @param ratios of predicted to actual price
 * @param byCategory the size of the error, as a share of the price
 */
public record Misses(double[][] points, Histogram ratios, List<Breakdown> byCategory) {
  private static final int MOST_POINTS = 2000;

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
                .limit(MOST_POINTS)
                .mapToObj(
                    row ->
                        new double[] {Rounding.brief(actual[row]), Rounding.brief(predicted[row])})
                .toArray(double[][]::new),
            Histogram.inRatios(sorted, 1 / reach, reach, sorted.size() < 500 ? 17 : 31),
            categories.stream()
                .filter(column -> column.role() != Role.AREA)
                .flatMap(
                    column ->
                        Breakdown.byLabel(column.name(), sample.labels(column), errors).stream())
                .toList()));
  }
}
