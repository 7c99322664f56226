package dev.sparkpricing.model.metrics;

import dev.sparkpricing.model.stats.Sorted;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The ends of a 95% interval for each measure of a {@link RatioStudy}. PRB's is that of its
 * regression, and the others come from the cluster bootstrap.
 */
public record RatioIntervals(RatioStudy low, RatioStudy high) {
  private static final int DRAWS = 400;

  /** Fewer groups say nothing of the others. */
  private static final int MIN_GROUPS = 5;

  public static Optional<RatioIntervals> of(List<TestPrediction> rows, int seed) {
    if (rows.stream().mapToInt(TestPrediction::group).distinct().count() < MIN_GROUPS) {
      return Optional.empty();
    }
    TestPrediction[] rising =
        rows.stream()
            .sorted(Comparator.comparingDouble(row -> row.predicted() / row.actual()))
            .toArray(TestPrediction[]::new);
    double[] ratios =
        Stream.of(rising).mapToDouble(row -> row.predicted() / row.actual()).toArray();
    double[] prices = Stream.of(rising).mapToDouble(TestPrediction::actual).toArray();
    int[] groups = Stream.of(rising).mapToInt(TestPrediction::group).toArray();
    int[] times = new int[groups.length];
    List<RatioStudy> draws =
        ClusterBootstrap.draws(
            rows,
            DRAWS,
            seed,
            timesOfGroup -> {
              Arrays.setAll(times, row -> timesOfGroup.applyAsInt(groups[row]));
              return measure(ratios, prices, times);
            });
    SimpleRegression bias = RatioStudy.bias(rows, new Sorted(ratios).median());
    double reach = bias.getSlopeConfidenceInterval();
    return Optional.of(
        new RatioIntervals(
            at(draws, ClusterBootstrap.TAIL, bias.getSlope() - reach),
            at(draws, 1 - ClusterBootstrap.TAIL, bias.getSlope() + reach)));
  }

  /** Of rising ratios, each counted so many times. */
  private static RatioStudy measure(double[] ratios, double[] prices, int[] times) {
    long count = Arrays.stream(times).asLongStream().sum();
    double median = (ratios[rowAt((count - 1) / 2, times)] + ratios[rowAt(count / 2, times)]) / 2;
    double scatter = 0;
    double sum = 0;
    double values = 0;
    double paid = 0;
    for (int row = 0; row < ratios.length; row++) {
      scatter += times[row] * Math.abs(ratios[row] - median);
      sum += times[row] * ratios[row];
      values += times[row] * ratios[row] * prices[row];
      paid += times[row] * prices[row];
    }
    return new RatioStudy(
        median, 100 * scatter / count / median, sum / count / (values / paid), null);
  }

  private static int rowAt(long rank, int[] times) {
    int row = 0;
    for (long passed = times[0]; passed <= rank; passed += times[row]) {
      row++;
    }
    return row;
  }

  private static RatioStudy at(List<RatioStudy> draws, double share, double prb) {
    ToDoubleFunction<ToDoubleFunction<RatioStudy>> quantile =
        measure -> new Sorted(draws.stream().mapToDouble(measure).sorted().toArray()).at(share);
    return new RatioStudy(
        quantile.applyAsDouble(RatioStudy::medianRatio),
        quantile.applyAsDouble(RatioStudy::cod),
        quantile.applyAsDouble(RatioStudy::prd),
        Finite.orNull(prb));
  }
}
