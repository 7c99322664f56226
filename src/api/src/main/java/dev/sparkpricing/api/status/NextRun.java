package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;

/** When the schedule starts a run. */
public record NextRun(
    @Size(max = 64)
        @JsonPropertyDescription(
            "The next time, in UTC. If it has passed, the run waits for the one under way, or for"
                + " suspend to end.")
        String next,
    @Size(max = 321) @JsonPropertyDescription("The cron expression and the time zone that gave it.")
        String from) {}
