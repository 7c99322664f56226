package dev.sparkpricing.api.spec;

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

/** The size of the driver's pod. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Driver(
    @Size(max = 16)
        @Format(pattern = Formats.MEMORY, expected = Formats.MEMORY_IN_WORDS)
        @JsonPropertyDescription(
            "The pod's memory request and limit, from which the heap is derived. At least 1Gi."
                + " Default: 2Gi.")
        @Nullable String memory,
    @Size(max = 16)
        @Min(0)
        @Max(999)
        @Format(pattern = Formats.CPU, expected = Formats.CPU_IN_WORDS)
        @JsonPropertyDescription("The pod's CPU request, such as 2, 0.5 or 500m. Default: 500m.")
        @Nullable IntOrString cpuRequest,
    @Size(max = 16)
        @Format(pattern = Formats.MEMORY, expected = Formats.MEMORY_IN_WORDS)
        @JsonPropertyDescription(
            "The pod's request and limit of local disk, for Spark's shuffle and spill files."
                + " Default: none.")
        @Nullable String ephemeralStorage,
    @JsonPropertyDescription("Laid over spark.pod, for the driver.") @Nullable PodTemplate pod) {

  public static final Driver UNSET = new Driver(null, null, null, null);

  @Rule(cel = PodSizes.ENOUGH_MEMORY, message = PodSizes.TOO_LITTLE_MEMORY)
  boolean hasEnoughMemory() {
    return PodSizes.isEnough(memoryOrDefault());
  }

  public Quantity memoryOrDefault() {
    return PodSizes.memory(memory);
  }

  public Quantity cpuRequestOrDefault() {
    return PodSizes.cpu(cpuRequest);
  }
}
