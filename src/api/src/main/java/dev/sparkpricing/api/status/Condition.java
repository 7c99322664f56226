package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;

/** One fact about the job, in the form that Kubernetes tools read. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Condition(
    @Required @Size(max = 64) @JsonPropertyDescription("Ready, Reconciling, Stalled or Finished.")
        String type,
    @Size(max = 16) @JsonPropertyDescription("True or False.") String status,
    @Size(max = Condition.MAX_REASON) @JsonPropertyDescription("The cause, as a code.")
        String reason,
    @Size(max = Condition.MAX_MESSAGE) @JsonPropertyDescription("The cause and the cure, in words.")
        String message,
    @JsonPropertyDescription("The generation of the spec that this is about.")
        long observedGeneration,
    @Size(max = 64) @JsonPropertyDescription("When it last changed between True and False.")
        String lastTransitionTime) {

  public static final String RECONCILING = "Reconciling";
  public static final String FINISHED = "Finished";

  public static final int MAX_REASON = 64;
  public static final int MAX_MESSAGE = 4096;
}
