package dev.sparkpricing.pipeline.promotion;

import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.model.metrics.Loss;
import dev.sparkpricing.model.metrics.PairedBootstrap;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.store.result.Promotion;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Reads a comparison of the new model with the current one. */
final class Duel {
  private static final double TRAINING_NOISE = 0.02;
  private static final double TRAINING_NOISE_OF_ONE_ROW = 0.6;

  private Duel() {}

  /**
   * The interval counts the noise of the rows. That of training is larger with fewer of them.
   *
   * @param comparisons how many such are judged at once
   */
  static boolean isWorse(Promotion.Comparison comparison, int comparisons) {
    return comparison.duel().amongMany(comparisons).clearlyWorse()
        && comparison.duel().change() > limit(comparison);
  }

  /** The share by which the error may rise, as it might with another seed. */
  static double limit(Promotion.Comparison comparison) {
    return TRAINING_NOISE + TRAINING_NOISE_OF_ONE_ROW / Math.sqrt((double) comparison.rows());
  }

  static String figures(Promotion.Comparison comparison) {
    Loss loss = Scores.loss(comparison.metric());
    ToDoubleFunction<Metrics> error =
        switch (loss) {
          case LOG -> Metrics::logMae;
          case ABSOLUTE -> Metrics::mae;
          case SQUARED -> Metrics::rmse;
        };
    PairedBootstrap duel = comparison.duel();
    return String.format(
        Locale.ROOT,
        "On %,d rows that neither was trained on, %sits %s, which decides, is %s against %s"
            + " (%+.1f%%; 95%% interval %+.1f%% to %+.1f%%).",
        comparison.rows(),
        medians(comparison),
        Spelling.of(loss == Loss.SQUARED ? Training.Metric.RMSE : comparison.metric()),
        Texts.number(error.applyAsDouble(comparison.candidate())),
        Texts.number(error.applyAsDouble(comparison.current())),
        100 * duel.change(),
        100 * duel.low(),
        100 * duel.high());
  }

  private static String medians(Promotion.Comparison comparison) {
    Double own = comparison.candidate().medianError();
    Double other = comparison.current().medianError();
    return own == null || other == null
        ? ""
        : "its median error is %s against %s, and "
            .formatted(Texts.percent(own), Texts.percent(other));
  }
}
