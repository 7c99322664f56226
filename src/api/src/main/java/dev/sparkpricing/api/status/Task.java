package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How much a run does. Each kind ends by applying the pin, scoring and retention. */
public enum Task {
  @JsonProperty("Train")
  TRAIN,
  /** Trains unless the inputs and the spec are those of the latest stored run. */
  @JsonProperty("TrainIfChanged")
  TRAIN_IF_CHANGED,
  /** Trains nothing. */
  @JsonProperty("Apply")
  APPLY
}
