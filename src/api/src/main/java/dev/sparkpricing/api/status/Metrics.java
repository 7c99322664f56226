package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

/** Errors on the test rows. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Metrics(
    @JsonPropertyDescription(
            "Mean absolute error, in the currency of the prices; over several markets, in per cent"
                + " of each one's median price.")
        double mae,
    @JsonPropertyDescription("Root mean squared error, in the same unit.") double rmse,
    @JsonPropertyDescription(
            "The share of the prices' variance that is explained. Absent if all test prices are"
                + " equal.")
        @Nullable Double r2,
    @JsonPropertyDescription(
            "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%.")
        double logMae,
    @JsonPropertyDescription(
            "Half of the predictions are nearer to the price than this share of it."
                + " Absent from older runs.")
        @Nullable Double medianError) {

  public Metrics(double mae, double rmse, @Nullable Double r2, double logMae) {
    this(mae, rmse, r2, logMae, null);
  }

  public Metrics withMedianError(double share) {
    return new Metrics(mae, rmse, r2, logMae, share);
  }
}
