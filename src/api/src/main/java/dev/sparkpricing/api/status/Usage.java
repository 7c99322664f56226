package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;

/** What a run's pods requested, times how long they lived. */
public record Usage(
    @JsonPropertyDescription("CPU requests, in cores times seconds.") long coreSeconds,
    @JsonPropertyDescription("Memory requests, in GiB times seconds.") long memoryGibSeconds) {

  public static final Usage NONE = new Usage(0, 0);

  public Usage plus(PodSize size, long seconds) {
    return new Usage(
        coreSeconds + Math.round(size.milliCpu() * seconds / 1000.0),
        memoryGibSeconds + Math.round(size.memoryMiB() * seconds / 1024.0));
  }
}
