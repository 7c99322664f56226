package dev.sparkpricing.pipeline.metrics;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.metrics.Errors;
import dev.sparkpricing.model.metrics.Finite;
import dev.sparkpricing.model.metrics.Loss;
import dev.sparkpricing.model.metrics.TestPrediction;
import dev.sparkpricing.model.stats.Sorted;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Measures predictions, and ranks the measures. */
public final class Scores {
  private Scores() {}

  public static Metrics of(double[] actual, double[] predicted) {
    return of(Errors.of(actual, predicted)).withMedianError(medianError(actual, predicted));
  }

  public static Metrics of(List<TestPrediction> rows, ToDoubleFunction<TestPrediction> prediction) {
    return of(
        rows.stream().mapToDouble(TestPrediction::actual).toArray(),
        rows.stream().mapToDouble(prediction).toArray());
  }

  public static double medianError(double[] actual, double[] predicted) {
    return new Sorted(
            IntStream.range(0, actual.length)
                .mapToDouble(row -> Math.abs(predicted[row] - actual[row]) / actual[row])
                .sorted()
                .toArray())
        .median();
  }

  /** Without the median, which sums cannot give. */
  public static Metrics of(Errors errors) {
    if (!Double.isFinite(errors.rmse() + errors.logMae())) {
      throw new IllegalStateException("its predictions are not numbers");
    }
    return new Metrics(errors.mae(), errors.rmse(), Finite.orNull(errors.r2()), errors.logMae());
  }

  /** Puts the better first. A score that does not exist comes last. */
  public static Comparator<Metrics> bestFirst(Training.Metric metric) {
    return Comparator.comparingDouble(
        scores ->
            switch (metric) {
              case LOG_MAE -> scores.logMae();
              case MAE -> scores.mae();
              case RMSE -> scores.rmse();
              case R2 -> -requireNonNullElse(scores.r2(), Double.NaN);
            });
  }

  public static Loss loss(Training.Metric metric) {
    return switch (metric) {
      case LOG_MAE -> Loss.LOG;
      case MAE -> Loss.ABSOLUTE;
      case RMSE, R2 -> Loss.SQUARED;
    };
  }
}
