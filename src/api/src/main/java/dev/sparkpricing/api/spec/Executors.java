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

/** How many executors a run may have, and the size of each. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Executors(
    @Min(0)
        @Max(1000)
        @JsonPropertyDescription("How many are kept even when there is no work. Default: 1.")
        @Nullable Integer min,
    @Min(0)
        @Max(1000)
        @JsonPropertyDescription(
            "The most that run at once; with 0 the driver does all the work. Default: 4, or min if"
                + " that is more.")
        @Nullable Integer max,
    @Min(1) @Max(256) @JsonPropertyDescription("How many tasks each runs at once. Default: 1.")
        @Nullable Integer cores,
    @Size(max = 16)
        @Format(pattern = Formats.MEMORY, expected = Formats.MEMORY_IN_WORDS)
        @JsonPropertyDescription(
            "Each pod's memory request and limit. The heap is derived from it, leaving room for"
                + " XGBoost. At least 1Gi. Default: 2Gi.")
        @Nullable String memory,
    @Size(max = 16)
        @Min(0)
        @Max(999)
        @Format(pattern = Formats.CPU, expected = Formats.CPU_IN_WORDS)
        @JsonPropertyDescription("Each pod's CPU request, such as 2, 0.5 or 500m. Default: 500m.")
        @Nullable IntOrString cpuRequest,
    @Size(max = 16)
        @Format(pattern = Formats.MEMORY, expected = Formats.MEMORY_IN_WORDS)
        @JsonPropertyDescription(
            "Each pod's request and limit of local disk, for Spark's shuffle and spill files."
                + " Default: none.")
        @Nullable String ephemeralStorage,
    @JsonPropertyDescription("Laid over spark.pod, for the executors.") @Nullable PodTemplate pod) {

  public static final Executors UNSET = new Executors(null, null, null, null, null, null, null);

  @Rule(
      cel = "!has(self.min) || !has(self.max) || self.min <= self.max",
      message = "min is above max; lower min or raise max")
  boolean minIsWithinMax() {
    return min == null || max == null || min <= max;
  }

  @Rule(cel = PodSizes.ENOUGH_MEMORY, message = PodSizes.TOO_LITTLE_MEMORY)
  boolean hasEnoughMemory() {
    return PodSizes.isEnough(memoryOrDefault());
  }

  public int minOrDefault() {
    return requireNonNullElse(min, max == null ? 1 : Math.min(1, max));
  }

  public int maxOrDefault() {
    return requireNonNullElse(max, Math.max(4, minOrDefault()));
  }

  public int coresOrDefault() {
    return requireNonNullElse(cores, 1);
  }

  public Quantity memoryOrDefault() {
    return PodSizes.memory(memory);
  }

  public Quantity cpuRequestOrDefault() {
    return PodSizes.cpu(cpuRequest);
  }
}
