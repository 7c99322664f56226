package dev.sparkpricing.pipeline.promotion;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.judge.Assessment;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.Promotion;
import org.jspecify.annotations.Nullable;

/**
 * All that a promotion rests on, apart from the rules.
 *
 * @param rows the new run's usable rows
 * @param pointer current.json, if there is one
 * @param rival absent if no run is current, or its record is gone
 */
public record Evidence(
    Assessment assessment,
    Training.Metric metric,
    long rows,
    @Nullable Current pointer,
    @Nullable Rival rival) {

  /**
   * The current model.
   *
   * @param gain its lead over the baseline on its own test rows
   * @param comparison absent if the model is damaged, or too few test rows are new to it
   */
  public record Rival(
      long rows,
      double gain,
      Drift drift,
      boolean damaged,
      Promotion.@Nullable Comparison comparison) {}
}
