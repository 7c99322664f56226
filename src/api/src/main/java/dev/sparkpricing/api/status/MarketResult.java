package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** How the model did in one market. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record MarketResult(
    @Size(max = MAX_NAME) @JsonPropertyDescription("Its value in columns.market.") String name,
    @JsonPropertyDescription("Its test rows.") long testRows,
    @JsonPropertyDescription("Mean absolute error, in its own currency.") double mae,
    @JsonPropertyDescription("Mean absolute error of the logarithm of the price.") double logMae,
    @JsonPropertyDescription(
            "The share by which logMae is below that of guessing its own median price.")
        double gain,
    @JsonPropertyDescription("The median error, as a share of the price.")
        @Nullable Double medianError) {
  public static final int MAX_NAME = 64;
  public static final int MAX_LISTED = 10;
}
