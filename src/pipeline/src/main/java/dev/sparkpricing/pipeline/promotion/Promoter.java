package dev.sparkpricing.pipeline.promotion;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PromotionRules;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.Promotion;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.Shelf;
import java.util.Objects;
import java.util.stream.Collectors;

/** Moves current.json. Each call can safely be made again. */
public record Promoter(Shelf shelf) {
  private static final int SUGGESTED = 3;

  /** Whether current.json already says what the rules do about a pin. */
  public boolean follows(PromotionRules rules) {
    return Objects.equals(
        rules.pin(), shelf.current().filter(Current::pinned).map(Current::run).orElse(null));
  }

  public void applyPin(PromotionRules rules) {
    String pin = rules.pin();
    if (pin == null) {
      shelf.unpin();
    } else {
      shelf.moveTo(pinned(pin), true);
    }
  }

  /** Carries out a run's decision, unless current.json has been written since it was made. */
  public void apply(RunRecord record) {
    Promotion promotion = record.promotion();
    if (promotion != null && !promotion.promoted()) {
      return;
    }
    shelf.promote(record, promotion == null ? 0 : requireNonNullElse(promotion.revision(), 0L));
  }

  private RunRecord pinned(String pin) {
    if (shelf.store().exists(shelf.folder(pin).result())) {
      return RunRecord.read(shelf.store(), shelf.folder(pin));
    }
    String newest =
        shelf.records().limit(SUGGESTED).map(RunRecord::run).collect(Collectors.joining(", "));
    throw new UserFault(
        UserFault.Reason.MODEL_NOT_FOUND,
        "spec.promotion.pin: there is no finished run %s at spec.output.path. %s"
            .formatted(
                pin,
                newest.isEmpty()
                    ? "Remove the pin, to train a first model."
                    : "The newest are " + newest + "; \"pricing runs\" lists them all."));
  }
}
