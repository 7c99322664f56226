package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.schema.Format;
import dev.sparkpricing.api.schema.Formats;
import dev.sparkpricing.api.schema.Items;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of a pod that a job may choose. The container stays the operator's. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PodTemplate(
    @Size(max = 32) @Items(maxLength = 63) @JsonPropertyDescription("Labels that a node must have.")
        @Nullable Map<String, String> nodeSelector,
    @Size(max = 32) @JsonPropertyDescription("Taints that the pod tolerates.")
        @Nullable List<Toleration> tolerations,
    @JsonPropertyDescription("As in a pod's spec. It is checked when the pod is created.")
        @Nullable JsonNode affinity,
    @Size(min = 1, max = 253)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription("A PriorityClass that the installation allows.")
        @Nullable String priorityClassName,
    @Size(max = 32)
        @Items(maxLength = 63)
        @JsonPropertyDescription("Labels, beside the operator's own.")
        @Nullable Map<String, String> labels,
    @Size(max = 32) @JsonPropertyDescription("Annotations that the installation allows.")
        @Nullable Map<String, String> annotations,
    @Size(max = 8)
        @Items(minLength = 1, maxLength = 253)
        @JsonPropertyDescription("Pull secrets, beside the installation's.")
        @Nullable List<String> imagePullSecrets,
    @Size(max = 32) @JsonPropertyDescription("Environment variables that the installation allows.")
        @Nullable Map<String, String> env) {

  /** As in a pod's spec. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Toleration(
      @Size(max = 317) @JsonPropertyDescription("The taint's key. Absent: every key.")
          @Nullable String key,
      @Size(max = 16) @JsonPropertyDescription("Equal or Exists. Default: Equal.")
          @Nullable String operator,
      @Size(max = 63) @JsonPropertyDescription("The taint's value.") @Nullable String value,
      @Size(max = 16)
          @JsonPropertyDescription("NoSchedule, PreferNoSchedule or NoExecute. Absent: all three.")
          @Nullable String effect,
      @Min(0)
          @Max(Integer.MAX_VALUE)
          @JsonPropertyDescription("How long a NoExecute taint is tolerated. Default: for ever.")
          @Nullable Integer tolerationSeconds) {}

  public Map<String, String> nodeSelectorOrDefault() {
    return requireNonNullElse(nodeSelector, Map.of());
  }

  public List<Toleration> tolerationsOrDefault() {
    return requireNonNullElse(tolerations, List.of());
  }

  public Map<String, String> labelsOrDefault() {
    return requireNonNullElse(labels, Map.of());
  }

  public Map<String, String> annotationsOrDefault() {
    return requireNonNullElse(annotations, Map.of());
  }

  public List<String> imagePullSecretsOrDefault() {
    return requireNonNullElse(imagePullSecrets, List.of());
  }

  public Map<String, String> envOrDefault() {
    return requireNonNullElse(env, Map.of());
  }
}
