package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** A run that has ended. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PastRun(
    @Size(max = 64) @JsonPropertyDescription("The run's id.") String id,
    @JsonPropertyDescription("The generation of the spec that it ran.") long generation,
    @JsonPropertyDescription("How many attempts it had.") int attempts,
    @Size(max = Condition.MAX_REASON)
        @JsonPropertyDescription("How it ended: the reason that its conditions had, or Replaced.")
        String reason,
    @Size(max = 64) @JsonPropertyDescription("When it began.") String startedAt,
    @Size(max = 64) @JsonPropertyDescription("When it ended.") String finishedAt,
    @JsonPropertyDescription("Its model's errors on the test rows.") @Nullable Metrics metrics,
    @JsonPropertyDescription("What it used.") @Nullable Usage usage) {}
