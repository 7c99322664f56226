package dev.sparkpricing.api.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;

/** How many runs stay in the store. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Retention(
    @Required
        @Min(1)
        @Max(10_000)
        @JsonPropertyDescription(
            "How many of the newest runs are kept. The current and the pinned run are kept"
                + " besides.")
        Integer runs) {}
