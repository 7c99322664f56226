package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** Where the quote server stands. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ServingStatus(
    @Size(max = 256)
        @JsonPropertyDescription("Its address within the cluster, once it has a Service.")
        @Nullable String address,
    @JsonPropertyDescription("Whether a pod answers there, and none does without the spec's token.")
        boolean ready,
    @JsonPropertyDescription("How many do.") int readyReplicas,
    @Size(max = ServingStatus.MAX_MESSAGE)
        @JsonPropertyDescription("What keeps it from being as the spec says.")
        @Nullable String message) {

  public static final int MAX_MESSAGE = 2048;
}
