package dev.sparkpricing.pipeline.quote;

import dev.sparkpricing.pipeline.comparables.Comparables;
import dev.sparkpricing.pipeline.predict.Reasons;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one listing.
 *
 * @param basePrice where the reasons start from; with their amounts it adds up to {@code predicted}
 */
public record Quote(
    double predicted,
    double low,
    double high,
    @Nullable Double basePrice,
    @Nullable List<Reasons.Reason> reasons,
    @Nullable List<Comparables.Match> comparables,
    List<Warning> warnings) {

  /**
   * Something that makes the price less sure.
   *
   * @param field absent if it is about the whole listing
   */
  public record Warning(String code, @Nullable String field, String message) {}
}
