package dev.sparkpricing.api.outcome;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.ModelVersion;
import dev.sparkpricing.api.status.PromotionSummary;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.RunResult;
import dev.sparkpricing.api.status.Scored;
import dev.sparkpricing.api.text.Texts;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A good run's end in a sentence or two, the same on a laptop as in a condition. */
public final class SuccessWords {
  private SuccessWords() {}

  public static String of(Success success) {
    Scored scored = success.scored();
    boolean unchanged = success.reasonOrDefault().equals(Reason.UNCHANGED.code());
    return mlflowWarning(success.result())
        + (success.trained()
            ? training(success, requireNonNull(success.result()))
            : idle(success, unchanged))
        + (scored == null || unchanged
            ? ""
            : String.format(
                Locale.ROOT,
                " Scored %,d rows with run %s, into %s",
                scored.rows(),
                scored.model(),
                scored.path()));
  }

  /** It comes first, since the other sentences end in paths. */
  private static String mlflowWarning(@Nullable RunResult result) {
    return result == null || result.mlflow() == null || result.mlflow().message() == null
        ? ""
        : result.mlflow().message() + " ";
  }

  /** Why a model that was trained is not in use, and how to use it all the same. */
  public static String heldBack(Success success, String run) {
    PromotionSummary promotion = requireNonNull(success.result()).promotion();
    String why =
        promotion == null || promotion.promoted()
            ? "The current model changed while this one was being stored."
            : promotion.message();
    return "%s %s%s To use the new model, set spec.promotion.pin to %s."
        .formatted(why, inUse(success.model()), waiting(success.model()), run);
  }

  private static String waiting(@Nullable ModelVersion model) {
    return model == null || model.heldBackRuns() == null || model.heldBackRuns() < 2
        ? ""
        : " It is %d days old, and %d later models have been held back."
            .formatted(model.ageDays(), model.heldBackRuns());
  }

  private static String training(Success success, RunResult result) {
    if (success.reasonOrDefault().equals(Reason.HELD_BACK.code())) {
      return "The new model is held back. "
          + heldBack(success, result.path().replaceFirst("(?s).*/", ""));
    }
    if (result.marketCount() != null) {
      return String.format(
          Locale.ROOT,
          "Trained %s on %,d rows in %,d markets.%s logMae: %.3f (each market's own median: %.3f)."
              + " Stored in %s",
          result.algorithm(),
          result.rows().used(),
          result.marketCount(),
          medianError(result),
          result.metrics().logMae(),
          result.baseline().logMae(),
          result.path());
    }
    return String.format(
        Locale.ROOT,
        "Trained %s on %,d rows.%s Mean absolute error: %,.2f (baseline: %,.2f). Stored in %s",
        result.algorithm(),
        result.rows().used(),
        medianError(result),
        result.metrics().mae(),
        result.baseline().mae(),
        result.path());
  }

  private static String medianError(RunResult result) {
    Double own = result.metrics().medianError();
    Double baseline = result.baseline().medianError();
    return own == null || baseline == null
        ? ""
        : " Median error: %s (baseline: %s)."
            .formatted(Texts.percent(own), Texts.percent(baseline));
  }

  private static String idle(Success success, boolean unchanged) {
    return (unchanged
            ? "Neither the inputs nor the spec have changed, so there was nothing to do. "
            : "Nothing was trained. ")
        + inUse(success.model());
  }

  private static String inUse(@Nullable ModelVersion model) {
    return model == null
        ? "No model is in use."
        : "Run %s is %s."
            .formatted(model.run(), Boolean.TRUE.equals(model.pinned()) ? "pinned" : "in use");
  }
}
