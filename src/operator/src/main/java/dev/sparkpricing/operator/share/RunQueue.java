package dev.sparkpricing.operator.share;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.observe.Turn;
import dev.sparkpricing.operator.settings.Installation;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out turns. Who runs and who waits is read from the jobs' status each time, so a new leader
 * needs no hand-over. It remembers only the grants that the watch has yet to show.
 */
public final class RunQueue {
  /** A grant that status never shows, because its write failed, is free again after this. */
  private static final Duration UNRECORDED = Duration.ofSeconds(30);

  /** Further back, a position is written again only once it is off by a tenth. */
  private static final int POSITION_SLACK = 10;

  private record Held(String namespace, @Nullable Grant grant) {}

  private final Installation installation;
  private final Clock clock;
  private final Supplier<Stream<StoredJob>> jobs;
  private final Map<String, Held> promised = new HashMap<>();
  private final Map<String, Long> served = new HashMap<>();
  private long turns;

  public RunQueue(Installation installation, Clock clock, Supplier<Stream<StoredJob>> jobs) {
    this.installation = installation;
    this.clock = clock;
    this.jobs = jobs;
  }

  public synchronized Turn ask(StoredJob job, Run run, NamespaceLimits limits) {
    PricingJobSpec spec = installation.spec(job.specTree());
    Turn sized =
        Sizing.wanted(
            spec,
            run.taskOrDefault(),
            limits,
            installation.shares().executors(),
            clock.instant().truncatedTo(ChronoUnit.SECONDS));
    if (!(sized instanceof Turn.Go wanted)) {
      return sized;
    }
    String uid = job.getMetadata().getUid();
    String namespace = job.getMetadata().getNamespace();
    promised.remove(uid);
    Snapshot now = new Snapshot(uid);
    now.waiters.add(new Line.Waiter(uid, namespace, run.id(), false));
    Line.Place place = requireNonNull(now.places().get(uid));
    // A rollback must not wait for hours behind training.
    boolean urgent = Sizing.needsNoSpark(spec, run.taskOrDefault());
    Turn turn =
        Quotas.fit(
            wanted.grant(),
            spec.sparkOrDefault(),
            limits.quotas(),
            urgent ? List.of() : now.grantsIn(namespace));
    if (turn instanceof Turn.Never) {
      return turn;
    }
    if (place.obstacle() != null && !urgent) {
      return new Turn.Wait(
          place.position(),
          Reason.QUEUED,
          "Number %d in the queue. %s".formatted(place.position(), place.obstacle()));
    }
    if (turn instanceof Turn.Go go) {
      promised.put(uid, new Held(namespace, go.grant()));
      served.put(namespace, ++turns);
    }
    return turn instanceof Turn.Wait wait
        ? new Turn.Wait(place.position(), wait.reason(), wait.message())
        : turn;
  }

  /** For a grant that could not be recorded. */
  public synchronized void withdraw(StoredJob job) {
    promised.remove(job.getMetadata().getUid());
  }

  /** The waiting jobs whose turn has come, or whose position has moved. */
  public synchronized List<StoredJob> toWake() {
    Snapshot now = new Snapshot("");
    Map<String, Line.Place> places = now.places();
    return now.waiting.stream()
        .filter(
            job -> {
              Line.Place place = requireNonNull(places.get(job.getMetadata().getUid()));
              int shown =
                  requireNonNull(requireNonNull(job.statusOrDefault().run()).queuePosition());
              return (place.obstacle() == null && !lacksQuota(job))
                  || Math.abs(shown - place.position()) > shown / POSITION_SLACK;
            })
        .toList();
  }

  private static boolean lacksQuota(StoredJob job) {
    return job.statusOrDefault()
        .condition(Condition.RECONCILING)
        .filter(said -> Reason.WAITING_FOR_QUOTA.code().equals(said.reason()))
        .isPresent();
  }

  /** All the other jobs. */
  private final class Snapshot {
    private final List<Held> running = new ArrayList<>();
    private final List<StoredJob> waiting = new ArrayList<>();
    private final List<Line.Waiter> waiters = new ArrayList<>();

    Snapshot(String except) {
      Map<String, Held> unseen = new HashMap<>();
      jobs.get()
          .filter(job -> !job.getMetadata().getUid().equals(except) && !job.isMarkedForDeletion())
          .forEach(job -> add(job, unseen));
      promised.keySet().retainAll(unseen.keySet());
    }

    private void add(StoredJob job, Map<String, Held> unseen) {
      String uid = job.getMetadata().getUid();
      String namespace = job.getMetadata().getNamespace();
      Run run = job.statusOrDefault().run();
      Held promise = promised.get(uid);
      if (promise != null && isPending(requireNonNull(promise.grant()), run)) {
        unseen.put(uid, promise);
        running.add(promise);
      } else if (run != null
          && run.finishedAt() == null
          && (run.grant() != null || run.driverUid() != null)) {
        running.add(new Held(namespace, run.grant()));
      } else if (run != null
          && run.queuePosition() != null
          && job.statusOrDefault().phase() == Phase.QUEUED) {
        waiting.add(job);
        waiters.add(new Line.Waiter(uid, namespace, run.id(), lacksQuota(job)));
      }
    }

    private boolean isPending(Grant promise, @Nullable Run run) {
      return (run == null || !promise.equals(run.grant()))
          && clock.instant().isBefore(Instant.parse(promise.at()).plus(UNRECORDED));
    }

    Map<String, Line.Place> places() {
      Map<String, Integer> counts = new HashMap<>();
      running.forEach(held -> counts.merge(held.namespace(), 1, Integer::sum));
      return Line.of(waiters, counts, served, installation.shares());
    }

    List<Grant> grantsIn(String namespace) {
      return running.stream()
          .filter(held -> held.namespace().equals(namespace))
          .flatMap(held -> Stream.ofNullable(held.grant()))
          .toList();
    }
  }
}
