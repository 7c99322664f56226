package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** A stored model. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ModelVersion(
    @Size(max = 64) @JsonPropertyDescription("The run that trained it, as named in current.json.")
        String run,
    @Size(max = 1024) @JsonPropertyDescription("The folder that Spark's PipelineModel.load reads.")
        String path,
    @Size(max = 64) @JsonPropertyDescription("Its algorithm.") String algorithm,
    @JsonPropertyDescription("Its errors on its run's test rows.") Metrics metrics,
    @Size(max = 64) @JsonPropertyDescription("When its training ended.") @Nullable String trainedAt,
    @JsonPropertyDescription("True while promotion.pin holds it.") @Nullable Boolean pinned) {}
