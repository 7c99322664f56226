package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Items;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A limit on how far the data may move from the current model's. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DriftBound(
    @Size(min = 1, max = 100)
        @Items(minLength = 1, maxLength = 256)
        @JsonPropertyDescription(
            "Default: the price, and each of the current model's features but dates.")
        @Nullable List<String> columns,
    @JsonPropertyDescription(
            "psi is the population stability index. jensenShannon goes from 0 to 1. wasserstein is"
                + " in standard deviations, for numbers only. Default: psi.")
        @Nullable Distance measure,
    @Required @Min(0) @JsonPropertyDescription("The highest value that passes.") Double max) {

  /** How drift is measured. */
  public enum Distance {
    @JsonProperty("psi")
    PSI,
    @JsonProperty("jensenShannon")
    JENSEN_SHANNON,
    @JsonProperty("wasserstein")
    WASSERSTEIN
  }

  public Distance measureOrDefault() {
    return requireNonNullElse(measure, Distance.PSI);
  }
}
