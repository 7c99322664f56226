package dev.sparkpricing.operator.decide;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.outcome.RunIds;
import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.operator.observe.Gates;
import dev.sparkpricing.operator.observe.Observation;
import dev.sparkpricing.operator.observe.Pods;
import dev.sparkpricing.operator.observe.UntypedJob;
import dev.sparkpricing.operator.scheduling.Stall;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.Pod;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's whole policy, as a function of what it sees and of the time. */
public final class Decider {
  /**
   * For waits that no watch ends: executors are not watched, and a lost create leaves no object.
   */
  private static final Duration POLL = Duration.ofSeconds(5);

  private static final Duration SOON = Duration.ofSeconds(1);
  private static final PhaseAndReason SUSPENDED =
      PhaseAndReason.of(
          Phase.SUSPENDED,
          Reason.SUSPENDED,
          "spec.suspend is true, so no run starts, not even for a change of pin.");

  private final Installation installation;
  private final Clock clock;

  public Decider(Installation installation, Clock clock) {
    this.installation = installation;
    this.clock = clock;
  }

  public Decision decide(Observation seen) {
    PricingJobStatus before = seen.job().statusOrDefault();
    if (seen.job().isMarkedForDeletion()) {
      // The garbage collector removes what the job owns.
      return new Decision(null, before, List.of(), Decision.Next.NOTHING, null);
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    PricingJobStatus after = nextStatus(seen, now);
    Run run = after.run();
    if (run == null) {
      return new Decision(null, after, List.of(), Decision.Next.NOTHING, null);
    }
    boolean due = run.finishedAt() == null && !now.isBefore(Instant.parse(run.attemptAt()));
    Decision.Next next = due ? next(seen, after, run, now) : Decision.Next.NOTHING;
    boolean expired = expiry(run).filter(time -> !now.isBefore(time)).isPresent();
    return new Decision(
        justEnded(before.run(), run),
        next == Decision.Next.START_DRIVER ? after.withRun(Runs.requested(run)) : after,
        unwantedDrivers(seen, run, due || expired),
        next,
        nextLook(seen, after, run, now).orElse(null));
  }

  private Decision.Next next(Observation seen, PricingJobStatus status, Run run, Instant now) {
    Decision.Next ask = seen.turn() == null ? Decision.Next.ASK_FOR_TURN : Decision.Next.NOTHING;
    Optional<Pod> driver = seen.driverOf(run);
    if (driver.isEmpty()) {
      if (seen.refusal() != null || seen.hasOldPodsAtWork(run)) {
        return Decision.Next.NOTHING;
      }
      return run.grant() == null ? ask : Decision.Next.START_DRIVER;
    }
    if (seen.turn() == null && Stall.isStalled(status, installation, now)) {
      return ask;
    }
    if (!Gates.of(driver.get()).onlyOwn()) {
      return Decision.Next.NOTHING;
    }
    return run.behindGate() ? ask : Decision.Next.UNGATE_DRIVER;
  }

  /** The old run is followed first, so that a model which it has just published is not missed. */
  private PricingJobStatus nextStatus(Observation seen, Instant now) {
    UntypedJob job = seen.job();
    PricingJobStatus before = job.statusOrDefault();
    RunFollower follower = new RunFollower(seen, installation, now);
    Transitions to = new Transitions(seen, installation, now);
    JobState stored = JobState.in(before);
    JobState state = follower.follow(stored);
    NextScheduledRun scheduled = NextScheduledRun.of(job.specTree(), before.schedule(), now);
    if (job.specTree().path("suspend").asBoolean()) {
      return status(
          job,
          state.underWay() ? to.suspend(state, requireNonNull(state.run())) : state,
          SUSPENDED,
          scheduled,
          now);
    }
    // By the stored state, so that the end of one run is written before the next begins.
    Optional<Task> task = Triggers.needed(job, state, scheduled.isDue(now) && !stored.underWay());
    if (task.isPresent()) {
      state = follower.follow(to.begin(state, RunIds.next(clock), task.get()));
      scheduled =
          task.get() == Task.APPLY ? scheduled : NextScheduledRun.of(job.specTree(), null, now);
    }
    Failure fault = state.underWay() ? null : scheduled.fault();
    return status(
        job,
        state,
        fault == null
            ? state.phaseAndReason()
            : new PhaseAndReason(Phase.FAILED, fault.reason(), fault.message()),
        scheduled,
        now);
  }

  private static PricingJobStatus status(
      UntypedJob job,
      JobState state,
      PhaseAndReason shown,
      NextScheduledRun scheduled,
      Instant now) {
    return new PricingJobStatus(
        job.generation(),
        shown.phase(),
        new Conditions(job.statusOrDefault(), job.generation(), now)
            .of(shown, state.run() == null ? shown : state.phaseAndReason()),
        state.run(),
        state.result(),
        state.model() == null ? null : state.model().withRoundedErrors(),
        state.scored(),
        scheduled.next(),
        job.statusOrDefault().serving(),
        state.history().isEmpty() ? null : state.history());
  }

  private static @Nullable Run justEnded(@Nullable Run before, Run after) {
    if (before == null || before.finishedAt() != null) {
      return null;
    }
    boolean goesOn = after.finishedAt() == null && after.driverPod().equals(before.driverPod());
    return goesOn ? null : before;
  }

  /** A driver that has ended stays, for its log, until the next attempt is due or it expires. */
  private static List<String> unwantedDrivers(Observation seen, Run run, boolean endedOnesToo) {
    return seen.drivers().stream()
        .filter(pod -> !pod.isMarkedForDeletion())
        .filter(pod -> run.finishedAt() != null || !Observation.isDriverOf(run, pod))
        .filter(pod -> endedOnesToo || Pods.holdsResources(pod))
        .map(pod -> pod.getMetadata().getName())
        .toList();
  }

  private Optional<Instant> expiry(Run run) {
    return Optional.ofNullable(run.finishedAt())
        .map(end -> Instant.parse(end).plus(installation.waits().finishedPods()));
  }

  private Optional<Duration> nextLook(
      Observation seen, PricingJobStatus status, Run run, Instant now) {
    if (run.finishedAt() != null) {
      Optional<Instant> scheduled =
          new NextScheduledRun(status.phase() == Phase.SUSPENDED ? null : status.schedule(), null)
              .time();
      return Stream.concat(
              scheduled.stream(),
              expiry(run).filter(time -> time.isAfter(now) && !seen.drivers().isEmpty()).stream())
          .min(Comparator.naturalOrder())
          .map(time -> time.isAfter(now) ? Duration.between(now, time) : SOON);
    }
    // The queue wakes those that wait in it.
    return Stream.concat(
            new RunFollower(seen, installation, now).timeLimit(run).stream(),
            Stream.ofNullable(status.phase() == Phase.PENDING ? startUpDeadline(seen, run) : null))
        .min(Comparator.naturalOrder())
        .map(time -> time.isAfter(now) ? Duration.between(now, time) : POLL);
  }

  private Instant startUpDeadline(Observation seen, Run run) {
    return seen.driverOf(run)
        .map(driver -> StartUp.since(run, driver).plus(installation.waits().startup()))
        .orElse(Instant.parse(run.attemptAt()));
  }
}
