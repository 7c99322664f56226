package dev.sparkpricing.operator.share;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.PodSize;
import java.util.stream.Stream;

/**
 * An attempt's pods, as a quota sees them.
 *
 * @param driverPriority the priority class, by which a quota may choose its pods; empty for none
 */
record Demand(Grant grant, String driverPriority, String executorPriority) {
  private static final PodSize NOTHING = new PodSize(0, 0, null);

  /** Of a run that has yet to say what it needs. */
  static final Demand UNKNOWN = new Demand(new Grant("", 0, NOTHING, NOTHING, null), "", "");

  /** Reads the trees, since a spec that was edited into nonsense still has its pods. */
  static Demand of(Grant grant, JsonNode spec, JsonNode defaults) {
    return new Demand(
        grant, priority("driver", spec, defaults), priority("executors", spec, defaults));
  }

  /** The executors without which it cannot finish. */
  int leastExecutors() {
    return Math.min(1, grant.executors());
  }

  private static String priority(String role, JsonNode spec, JsonNode defaults) {
    return Stream.of(
            spec.path("spark").path(role),
            defaults.path("spark").path(role),
            spec.path("spark"),
            defaults.path("spark"))
        .map(part -> part.path("pod").path("priorityClassName"))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .findFirst()
        .orElse("");
  }
}
