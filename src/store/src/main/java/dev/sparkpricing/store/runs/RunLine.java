package dev.sparkpricing.store.runs;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.PromotionSummary;
import dev.sparkpricing.store.format.Current;
import dev.sparkpricing.store.result.RunRecord;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run, as {@code pricing runs} shows it. */
public record RunLine(
    String run,
    boolean current,
    boolean pinned,
    String finishedAt,
    String algorithm,
    long rows,
    double medianPrice,
    Metrics metrics,
    Metrics baseline,
    @Nullable PromotionSummary promotion) {

  public static RunLine of(RunRecord record, Optional<Current> pointer) {
    return new RunLine(
            record.run(),
            false,
            false,
            record.execution().finishedAt(),
            record.algorithm(),
            record.rows().used(),
            record.test().medianPrice(),
            record.metricsWithMedian(),
            record.baseline(),
            record.promotion() == null ? null : record.promotion().headline())
        .under(pointer);
  }

  /** As it stands while current.json says this. */
  public RunLine under(Optional<Current> pointer) {
    Optional<Current> own = pointer.filter(found -> found.run().equals(run));
    return new RunLine(
        run,
        own.isPresent(),
        own.filter(Current::pinned).isPresent(),
        finishedAt,
        algorithm,
        rows,
        medianPrice,
        metrics,
        baseline,
        promotion);
  }
}
