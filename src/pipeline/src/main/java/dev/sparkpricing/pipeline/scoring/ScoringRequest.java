package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.models.AsOf;
import dev.sparkpricing.store.result.RunRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to score, with what, and into what.
 *
 * @param price the input's column to compare the predictions with, if the files have it
 * @param allColumns also carry over the personal and free-text columns
 * @param explain add the main reasons for each price
 * @param asOf absent if each row is valued at its own date
 * @param run the model's
 */
public record ScoringRequest(
    Input input,
    Location model,
    @Nullable String price,
    Destination out,
    boolean allColumns,
    boolean explain,
    @Nullable AsOf asOf,
    RunRecord run) {

  /** How many rows were written, and what the user should know of them. */
  public record Result(long rows, List<String> warnings) {}
}
