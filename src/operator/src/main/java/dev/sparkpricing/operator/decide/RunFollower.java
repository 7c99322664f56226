package dev.sparkpricing.operator.decide;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.Outcome;
import dev.sparkpricing.api.driver.Progress;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.SchemaCheck;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.ModelVersion;
import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.operator.observe.DriverState;
import dev.sparkpricing.operator.observe.Endings;
import dev.sparkpricing.operator.observe.Observation;
import dev.sparkpricing.operator.observe.Obstacles;
import dev.sparkpricing.operator.observe.Turn;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.Pod;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Brings the state of a run up to date with its place in the queue and with its driver. */
final class RunFollower {
  private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(10);

  private final Observation seen;
  private final Installation installation;
  private final Instant now;
  private final Transitions to;

  RunFollower(Observation seen, Installation installation, Instant now) {
    this.seen = seen;
    this.installation = installation;
    this.now = now;
    this.to = new Transitions(seen, now);
  }

  JobState follow(JobState state) {
    Run run = state.run();
    if (run == null || run.finishedAt() != null) {
      return state;
    }
    Optional<Pod> driver = seen.driverOf(run);
    if (driver.isPresent()) {
      Progress progress = DriverState.progress(driver.get());
      ModelVersion model = progress.model();
      return withDriver(
          model != null && SchemaCheck.admits(model) && model.run() != null
              ? state.with(model)
              : state,
          Runs.seen(run, driver.get(), progress),
          driver.get());
    }
    if (run.driverUid() != null) {
      return retryOrFail(state, run, Endings.lost(run.driverPod()));
    }
    // The wait lets a request that is still on its way land, and be deleted, first.
    return Boolean.TRUE.equals(run.driverRequested()) && seen.refusal() == null
        ? to.skip(state, run, installation.waits().retryBackoff())
        : beforeDriver(state, run);
  }

  /** When the attempt has taken too long; empty while it has no grant. */
  Optional<Instant> timeLimit(Run run) {
    return Optional.ofNullable(run.grant())
        .flatMap(
            grant -> spec().map(spec -> Instant.parse(grant.at()).plus(spec.timeoutOrDefault())));
  }

  private JobState beforeDriver(JobState state, Run run) {
    Optional<Failure> objection = Admission.objection(seen.job().specTree(), installation);
    if (objection.isPresent()) {
      return to.fail(state, run, objection.get());
    }
    if (seen.refusal() != null && run.grant() != null) {
      return hindered(
          state, Runs.requested(run, false), seen.refusal(), Instant.parse(run.grant().at()));
    }
    if (now.isBefore(Instant.parse(run.attemptAt()))) {
      return state;
    }
    if (seen.hasOldPodsAtWork(run)) {
      String message =
          "The pods of an earlier attempt are still stopping. If their node is gone for good,"
              + " delete them with --force.";
      return state.with(run, Standing.of(Phase.PENDING, Reason.WAITING_FOR_OLD_PODS, message));
    }
    return run.grant() == null ? inQueue(state, run) : state;
  }

  private JobState inQueue(JobState state, Run run) {
    Turn turn = seen.turn();
    if (turn instanceof Turn.Go go) {
      Run granted = Runs.queued(run, null, go.grant());
      return state.with(granted, Standing.starting(granted));
    }
    if (turn instanceof Turn.Wait wait) {
      return state.with(
          Runs.queued(run, wait.position(), null),
          Standing.of(Phase.QUEUED, wait.reason(), wait.message()));
    }
    return turn instanceof Turn.Never never ? to.fail(state, run, never.failure()) : state;
  }

  private JobState withDriver(JobState state, Run run, Pod driver) {
    DriverState driverState = DriverState.of(driver);

    if (driverState instanceof DriverState.Ended ended) {
      Outcome outcome = ended.outcome();
      return outcome.success() == null
          ? retryOrFail(state, run, requireNonNull(outcome.failure()))
          : to.succeed(state, run, outcome.success());
    }
    if (timeLimit(run).filter(limit -> !now.isBefore(limit)).isPresent()) {
      String message =
          "The attempt was stopped after %s. Raise spec.timeout, give it more executors, or lower"
              + " spec.training.effort.";
      return to.fail(
          state,
          run,
          Failure.of(
              Reason.TIMED_OUT,
              message.formatted(spec().map(PricingJobSpec::timeoutInWords).orElse(""))));
    }
    if (driverState instanceof DriverState.Waiting waiting) {
      return starting(state, run, driver, waiting);
    }
    return state.with(run, Standing.running(run).retrying(DriverState.progress(driver)));
  }

  private JobState starting(JobState state, Run run, Pod driver, DriverState.Waiting waiting) {
    Instant since = waiting.since();
    if (since == null) {
      String message =
          "The driver's pod has a scheduling gate, as Kueue sets until its queue admits the pod.";
      return state.with(run, Standing.of(Phase.QUEUED, Reason.GATED, message));
    }
    return waiting.obstacle() == null && !isOverdue(since)
        ? state.with(run, Standing.starting(run))
        : hindered(
            state, run, requireNonNullElse(waiting.obstacle(), Obstacles.slowStart(driver)), since);
  }

  /** An obstacle shows at once, but may be cleared until the start-up deadline. */
  private JobState hindered(JobState state, Run run, Failure obstacle, Instant since) {
    return isOverdue(since)
        ? retryOrFail(state, run, obstacle)
        : state.with(run, new Standing(Phase.PENDING, obstacle.reason(), obstacle.message()));
  }

  private boolean isOverdue(Instant since) {
    return !now.isBefore(since.plus(installation.waits().startup()));
  }

  private JobState retryOrFail(JobState state, Run run, Failure failure) {
    if (!failure.retryable()
        || run.countedAttempts() > spec().map(PricingJobSpec::retriesOrDefault).orElse(0)) {
      return to.fail(state, run, failure);
    }
    Duration doubled =
        installation.waits().retryBackoff().multipliedBy(1L << (run.countedAttempts() - 1));
    return to.retry(state, run, failure, Collections.min(List.of(doubled, LONGEST_BACKOFF)));
  }

  private Optional<PricingJobSpec> spec() {
    try {
      return Optional.of(installation.spec(seen.job().specTree()));
    } catch (UserFault unreadable) {
      return Optional.empty();
    }
  }
}
