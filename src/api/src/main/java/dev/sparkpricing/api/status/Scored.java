package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** A batch of listings that was priced. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Scored(
    @JsonPropertyDescription("How many rows were written.") long rows,
    @Size(max = 1024) @JsonPropertyDescription("The file or the folder that holds them.")
        String path,
    @Size(max = 64) @JsonPropertyDescription("The run whose model priced them.") String model,
    @Size(max = Scored.MAX_MESSAGE)
        @JsonPropertyDescription("What was missing, unreadable or unknown in them, with counts.")
        @Nullable String message) {

  public static final int MAX_MESSAGE = 1024;
}
