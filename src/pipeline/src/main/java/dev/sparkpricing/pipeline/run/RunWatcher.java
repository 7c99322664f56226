package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.status.ModelVersion;

/** Hears what a run is doing. */
@FunctionalInterface
public interface RunWatcher {
  void begin(Step step);

  /** The model in use, as soon as it is known: scoring may yet fail. */
  default void modelIs(ModelVersion model) {}
}
