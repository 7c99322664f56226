package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Where the latest run stands. */
public enum Phase {
  @JsonProperty("Pending")
  PENDING,
  @JsonProperty("Queued")
  QUEUED,
  @JsonProperty("Running")
  RUNNING,
  @JsonProperty("Succeeded")
  SUCCEEDED,
  @JsonProperty("Failed")
  FAILED,
  @JsonProperty("Suspended")
  SUSPENDED;

  public boolean finished() {
    return this == SUCCEEDED || this == FAILED;
  }

  /** Whether a run has begun and not ended. */
  public boolean underWay() {
    return this == PENDING || this == QUEUED || this == RUNNING;
  }
}
