package dev.sparkpricing.operator.decide;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.Progress;
import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.api.status.Texts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where something stands and why. */
record Standing(Phase phase, String reason, String message) {
  static Standing of(Phase phase, Reason reason, String message) {
    return new Standing(phase, reason.code(), message);
  }

  static Standing starting(Run run) {
    return of(
        Phase.PENDING,
        Reason.STARTING,
        aboutAttempt(
            "Starting attempt %d of run %s.".formatted(run.attempt(), run.id()), run.grant()));
  }

  static Standing hindered(Failure obstacle) {
    return new Standing(Phase.PENDING, obstacle.reason(), obstacle.message());
  }

  boolean isObstacle() {
    return phase == Phase.PENDING
        && !Reason.isNormal(reason)
        && !reason.equals(Reason.RETRYING.code())
        && !reason.equals(Reason.DRIVER_UNCONFIRMED.code());
  }

  static Standing running(Run run) {
    return of(
        Phase.RUNNING,
        Reason.RUNNING,
        aboutAttempt(
            "Attempt %d of run %s is running.".formatted(run.attempt(), run.id()), run.grant()));
  }

  /** With the request to the store that the driver is retrying, if there is one. */
  Standing retrying(Progress progress) {
    String retry = progress.storeRetry();
    return retry == null
        ? this
        : new Standing(phase, reason, message + " " + Texts.cut(retry, Progress.MAX_RETRY));
  }

  private static String aboutAttempt(String sentence, @Nullable Grant grant) {
    return grant == null || grant.message() == null ? sentence : sentence + " " + grant.message();
  }

  /** What a status says of the job. */
  static Standing in(PricingJobStatus status) {
    return from(status, Condition.RECONCILING, requireNonNullElse(status.phase(), Phase.PENDING));
  }

  /** What it says of the latest run, which suspension or a bad schedule may hide. */
  static Standing ofRunIn(PricingJobStatus status) {
    Standing said =
        from(status, Condition.FINISHED, requireNonNullElse(status.phase(), Phase.PENDING));
    if (status.run() == null
        || status.run().finishedAt() == null
        || said.reason.equals(Reason.SUSPENDED.code())) {
      return said;
    }
    return new Standing(
        Reason.isNormal(said.reason) ? Phase.SUCCEEDED : Phase.FAILED, said.reason, said.message);
  }

  private static Standing from(PricingJobStatus status, String type, Phase phase) {
    Optional<Condition> condition = status.condition(type);
    return new Standing(
        phase,
        condition.map(Condition::reason).orElse(Reason.STARTING.code()),
        condition.map(Condition::message).orElse(""));
  }
}
