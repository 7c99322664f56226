package dev.sparkpricing.pipeline.publish;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.PromotionSummary;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.model.metrics.Duel;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run's model was to become the current one.
 *
 * @param reason in plain words
 * @param code the first cause; absent, like the rest, from runs that were never compared
 * @param against the run that was current
 * @param revision that of current.json when this was decided; 0 if there was none
 */
public record Promotion(
    boolean promoted,
    String reason,
    @Nullable String code,
    @Nullable String against,
    @Nullable Long revision,
    @Nullable Comparison comparison) {

  /**
   * Both models on the test rows that neither was trained on.
   *
   * @param duel in the training metric
   */
  public record Comparison(
      long rows, Metrics candidate, Metrics current, Training.Metric metric, Duel duel) {}

  public PromotionSummary headline() {
    return new PromotionSummary(
        promoted,
        requireNonNullElse(code, "Always"),
        Texts.cut(reason, PromotionSummary.MAX_MESSAGE),
        against,
        comparison == null ? null : comparison.rows(),
        comparison == null ? null : comparison.candidate(),
        comparison == null ? null : comparison.current());
  }
}
