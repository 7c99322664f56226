package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Format;
import dev.sparkpricing.api.schema.Formats;
import dev.sparkpricing.api.schema.Rule;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.Quantity;
import org.jspecify.annotations.Nullable;

/** A quote server for the job's current model. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Serving(
    @Min(1) @Max(20) @JsonPropertyDescription("How many pods answer. Default: 1.")
        @Nullable Integer replicas,
    @Size(max = 16)
        @Format(pattern = Formats.MEMORY, expected = Formats.MEMORY_IN_WORDS)
        @JsonPropertyDescription("Each pod's memory request and limit. At least 1Gi. Default: 2Gi.")
        @Nullable String memory,
    @Size(max = 16)
        @Min(0)
        @Max(999)
        @Format(pattern = Formats.CPU, expected = Formats.CPU_IN_WORDS)
        @JsonPropertyDescription("Each pod's CPU request, such as 2, 0.5 or 500m. Default: 500m.")
        @Nullable IntOrString cpuRequest,
    @Size(min = 1, max = 253)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription(
            "A Secret in the job's namespace, whose key \"token\" callers must send as a bearer"
                + " token. Absent: any pod may ask.")
        @Nullable String tokenSecret) {

  @Rule(cel = PodSizes.ENOUGH_MEMORY, message = PodSizes.TOO_LITTLE_MEMORY)
  boolean hasEnoughMemory() {
    return PodSizes.isEnough(memoryOrDefault());
  }

  public int replicasOrDefault() {
    return requireNonNullElse(replicas, 1);
  }

  public Quantity memoryOrDefault() {
    return PodSizes.memory(memory);
  }

  public Quantity cpuRequestOrDefault() {
    return PodSizes.cpu(cpuRequest);
  }
}
