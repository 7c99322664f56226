package dev.sparkpricing.store.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the model does for someone who knows only its most useful fields. They are chosen on training
 * rows, and judged on a sample of the test rows.
 *
 * @param steps each has the fields of the one before, and one more
 * @param all the same rows with every field
 */
public record FewFields(int rows, List<Step> steps, Step all) {

  /**
   * The errors with some fields.
   *
   * @param coverage the share of prices inside their range
   * @param rangeFactor the high end over the low end, as a geometric mean
   * @param medianError absent from older runs
   */
  public record Step(
      List<String> fields,
      double logMae,
      double coverage,
      double rangeFactor,
      @Nullable Double medianError) {}
}
