package dev.sparkpricing.operator.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.settings.Installation;
import dev.sparkpricing.operator.simulation.SimulatedNamespace.Driver;
import dev.sparkpricing.operator.simulation.SimulatedNamespace.Kind;
import dev.sparkpricing.operator.testing.Given;
import dev.sparkpricing.operator.testing.MovingClock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thousands of jobs arrive in namespaces that are greedy, short of quota, gated or broken. */
class AdmissionSimulationTest {
  private static final int ARRIVALS = 1000;
  private static final Duration SECOND = Duration.ofSeconds(1);

  /** The share of arrivals, in twentieths. */
  private static final List<String> TENANTS =
      List.of(
          ("greedy ".repeat(7)
                  + "quota ".repeat(7)
                  + "modest kueue kueue no-account no-node no-node")
              .split(" "));

  private final MovingClock clock = new MovingClock();
  private final Map<String, SimulatedNamespace> namespaces = new TreeMap<>();
  private final Map<String, Instant> unservedSince = new HashMap<>();
  private final Map<String, Integer> endings = new TreeMap<>();
  private SimulatedOperator operator;
  private long mostAtOnce;

  @ParameterizedTest
  @CsvSource({"1, 5, 3", "2, 4, 0", "3, 0, 2"})
  void noLimitIsPassedWhateverRunsFinishesAndNoNamespaceWaitsForEver(
      long seed, int runs, int inANamespace) {
    Random random = new Random(seed);
    Map.of(
            "greedy", Kind.PLAIN,
            "modest", Kind.PLAIN,
            "quota", Kind.QUOTA,
            "kueue", Kind.KUEUE,
            "no-account", Kind.NO_ACCOUNT,
            "no-node", Kind.NO_NODE)
        .forEach((name, kind) -> namespaces.put(name, new SimulatedNamespace(name, kind, random)));
    Installation.Shares shares = new Installation.Shares(runs, inANamespace, 0);
    operator =
        new SimulatedOperator(
            namespaces, Given.installation("{}", shares), clock, random, this::fitsItsQuota);

    int arrived = 0;
    while (arrived < ARRIVALS || !operator.jobs.isEmpty()) {
      assertThat(clock.instant()).as("all end").isBefore(Given.START.plus(Duration.ofDays(1)));
      clock.move(SECOND);
      int burst = random.nextInt(80) == 0 ? 1 + random.nextInt(9) : 0;
      for (; burst > 0 && arrived < ARRIVALS; burst--) {
        operator.apply(job(arrived++, random));
      }
      if (random.nextInt(2000) == 0) {
        operator.restart();
      }
      namespaces.values().forEach(namespace -> namespace.tick().forEach(operator::wake));
      operator.tick();
      keepsTheLimits(shares);
      followRuns();
    }

    assertThat(endings)
        .containsOnlyKeys(
            "greedy Succeeded",
            "modest Succeeded",
            "quota Succeeded",
            "kueue Succeeded",
            "no-account ServiceAccountNotFound",
            "no-node Unschedulable");
    assertThat(mostAtOnce).as("the limit was reached").isGreaterThanOrEqualTo(runs);
  }

  private static StoredJob job(int number, Random random) {
    // The largest takes all that the lasting foreign pods leave. No run survives a retry.
    int gib = random.nextInt(12) == 0 ? 5 : 1 + random.nextInt(2);
    StoredJob job =
        Given.job(
            "job-" + number,
            "{retries: 0, timeout: 10m, spark: {driver: {memory: %dGi}, executors: {memory: %dGi, max: %d}}}"
                .formatted(gib, gib, random.nextInt(4)));
    job.getMetadata().setNamespace(TENANTS.get(random.nextInt(TENANTS.size())));
    return job;
  }

  private void fitsItsQuota(StoredJob job) {
    SimulatedNamespace namespace = namespaces.get(job.getMetadata().getNamespace());
    unservedSince.remove(namespace.name);
    if (namespace.kind == Kind.QUOTA) {
      Grant own = job.getStatus().run().grant();
      long granted =
          namespace.drivers.stream()
              .filter(Driver::lives)
              .mapToLong(driver -> SimulatedNamespace.gib(driver.grant, driver.grant.executors()))
              .sum();
      assertThat(namespace.foreignGib() + granted + SimulatedNamespace.gib(own, own.executors()))
          .as("foreign pods and grants as %s starts", job.getMetadata().getName())
          .isLessThanOrEqualTo(SimulatedNamespace.QUOTA_GIB);
    }
  }

  private void keepsTheLimits(Installation.Shares shares) {
    long all = 0;
    for (SimulatedNamespace namespace : namespaces.values()) {
      long own = namespace.drivers.stream().filter(Driver::mayRun).filter(this::isWanted).count();
      all += own;
      if (shares.runsInANamespace() > 0) {
        assertThat(own).as(namespace.name).isLessThanOrEqualTo(shares.runsInANamespace());
      }
    }
    mostAtOnce = Math.max(mostAtOnce, all);
    if (shares.runs() > 0) {
      assertThat(all).isLessThanOrEqualTo(shares.runs());
    }
  }

  /** A driver that no node took may outlive its attempt by a failed pass. It never works. */
  private boolean isWanted(Driver driver) {
    Run run = operator.jobs.get(driver.job()).getStatus().run();
    return namespaces.get(driver.pod.getMetadata().getNamespace()).kind != Kind.NO_NODE
        || (run.finishedAt() == null && run.driverPod().equals(driver.pod.getMetadata().getName()));
  }

  private void followRuns() {
    Map<String, Instant> waiting = new HashMap<>();
    for (StoredJob job : List.copyOf(operator.jobs.values())) {
      PricingJobStatus status = job.statusOrDefault();
      String namespace = job.getMetadata().getNamespace();
      if (status.run() != null && status.run().finishedAt() != null) {
        endings.merge(namespace + " " + status.history().get(0).reason(), 1, Integer::sum);
        operator.delete(job.getMetadata().getUid());
      } else if (status.run() != null && status.run().queuePosition() != null) {
        waiting.put(namespace, unservedSince.getOrDefault(namespace, clock.instant()));
        if (namespace.equals("quota") && status.run().attempt() == 1) {
          isPassedOnlyForAWhile(status.run());
        }
      }
    }
    unservedSince.clear();
    unservedSince.putAll(waiting);
    assertThat(unservedSince.values())
        .as("namespaces that wait, and start nothing: %s", unservedSince)
        .allMatch(since -> since.plus(Duration.ofMinutes(10)).isAfter(clock.instant()));
  }

  /** Small runs keep arriving, so without room being kept a large one would wait for hours. */
  private void isPassedOnlyForAWhile(Run waiting) {
    Instant lastToPass = Instant.parse(waiting.attemptAt()).plus(Duration.ofMinutes(30));
    if (clock.instant().isAfter(lastToPass)) {
      assertThat(namespaces.get("quota").drivers)
          .as("drivers that came half an hour after %s", waiting)
          .noneMatch(
              driver ->
                  Instant.parse(operator.jobs.get(driver.job()).getStatus().run().startedAt())
                      .isAfter(lastToPass));
    }
  }
}
