package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** How a run's data differs from that of the model that was current. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DriftSummary(
    @JsonPropertyDescription("The median price, divided by what it was.") double priceFactor,
    @JsonPropertyDescription("The population stability index of the price.")
        @Nullable Double pricePsi,
    @JsonPropertyDescription("The highest such index among the features, but for dates.")
        @Nullable Double highestPsi,
    @JsonPropertyDescription("How many of that model's features have changed markedly.")
        int changedFeatures,
    @Size(max = DriftSummary.MAX_SUMMARY) @JsonPropertyDescription("What changed, in words.")
        String summary) {

  public static final int MAX_SUMMARY = 1200;
}
