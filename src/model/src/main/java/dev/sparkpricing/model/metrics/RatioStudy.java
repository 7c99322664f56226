package dev.sparkpricing.model.metrics;

import dev.sparkpricing.model.stats.Sorted;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * How property assessors judge the ratios of predicted to actual prices.
 *
 * @param cod the coefficient of dispersion: the mean distance from the median ratio, in percent
 * @param prd the price-related differential; above 1, dear listings are priced relatively low
 * @param prb the price-related bias: the ratio's relative change when the value doubles
 */
public record RatioStudy(double medianRatio, double cod, double prd, @Nullable Double prb) {
  public static RatioStudy of(List<TestPrediction> rows) {
    double[] ratios =
        rows.stream().mapToDouble(row -> row.predicted() / row.actual()).sorted().toArray();
    double median = new Sorted(ratios).median();
    double byValue =
        rows.stream().mapToDouble(TestPrediction::predicted).sum()
            / rows.stream().mapToDouble(TestPrediction::actual).sum();
    SimpleRegression bias = bias(rows, median);
    return new RatioStudy(
        median,
        100
            * Arrays.stream(ratios).map(ratio -> Math.abs(ratio - median)).average().orElseThrow()
            / median,
        Arrays.stream(ratios).average().orElseThrow() / byValue,
        Double.isFinite(bias.getSlope()) ? bias.getSlope() : null);
  }

  /** The regression whose slope is the PRB. */
  static SimpleRegression bias(List<TestPrediction> rows, double median) {
    SimpleRegression bias = new SimpleRegression();
    rows.forEach(
        row ->
            bias.addData(
                Math.log((row.predicted() / median + row.actual()) / 2) / Math.log(2),
                row.predicted() / row.actual() / median - 1));
    return bias;
  }
}
