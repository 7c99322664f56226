package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;

/**
 * Whether a run's model became the current one.
 *
 * @param reason in plain words
 */
public record Promotion(boolean promoted, String reason) {

  public static Promotion decide(Store store, String output) {
    return new Promotion(
        true,
        store.exists(RunFolder.current(output))
            ? "Every finished run replaces the model before it. The two were not compared."
            : "It is the first model at this output path.");
  }
}
