package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

/** The resources of one pod. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PodSize(
    @JsonPropertyDescription("The memory request and limit, in MiB.") long memoryMiB,
    @JsonPropertyDescription("The CPU request, in thousandths of a core.") long milliCpu,
    @JsonPropertyDescription("The CPU limit, which is set only where the namespace demands one.")
        @Nullable Long milliCpuLimit) {}
