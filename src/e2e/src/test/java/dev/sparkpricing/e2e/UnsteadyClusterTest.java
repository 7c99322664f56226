package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/**
 * Two replicas share a Lease that is stolen, behind an API server that stalls, sheds load and loses
 * answers, while foreign pods come and go under a quota.
 */
@Order(Cluster.WITH_A_LOCAL_OPERATOR)
class UnsteadyClusterTest {
  private static final int JOBS = 24;
  private static final int MAX_RUNS = 3;
  private static final int LASTING_PODS = 2;
  private static final int QUOTA_PODS = 7;
  private static final String LEASE =
      "/apis/coordination.k8s.io/v1/namespaces/pricing-e2e-system/leases/e2e-operator";
  private static final String[] SETTINGS = {
    "max-runs=" + MAX_RUNS,
    "lease=e2e-operator",
    "lease-duration=8s",
    "lease-renew-deadline=6s",
    "lease-retry-period=500ms"
  };

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Tenant tight = Tenant.create();
  private final Tenant roomy = Tenant.create();
  private final List<Tenant> tenants = List.of(tight, roomy);
  private final List<JsonNode> changes = new CopyOnWriteArrayList<>();
  private boolean passingPod;

  @Test
  void leaderWithoutItsLeaseExitsNoLimitIsPassedAndEveryJobSucceeds()
      throws IOException, InterruptedException {
    try (tight;
        roomy;
        Stream<String> jobs = Api.watch("/apis/sparkpricing.dev/v1alpha1/pricingjobs");
        Stream<String> pods = Api.watch("/api/v1/pods");
        LocalOperator first = new LocalOperator(tenants, SETTINGS);
        LocalOperator second = new LocalOperator(tenants, SETTINGS)) {
      List<CompletableFuture<Void>> watches = Stream.of(jobs, pods).map(this::follow).toList();
      List<LocalOperator> replicas = List.of(first, second);
      tight.quota("{pods: '" + QUOTA_PODS + "'}");
      for (int i = 0; i < LASTING_PODS; i++) {
        tight.foreignPod("lasting-" + i);
      }
      replicas.forEach(replica -> replica.relay.fates = this::fate);
      for (int i = 0; i < JOBS; i++) {
        // With no retry to spare, a doubtful answer that counted as a failure would show.
        tenants.get(i % 2).apply("job-" + i, "{retries: 0, spark: {executors: {max: 1}}}");
      }

      play(replicas, () -> finished() >= JOBS / 4);
      LocalOperator robbed = leader(replicas);
      Api.patch(
          LEASE,
          "spec: {holderIdentity: thief, leaseDurationSeconds: 2, renewTime: '%s'}"
              .formatted(Instant.now().truncatedTo(ChronoUnit.SECONDS).plusNanos(1000)));
      play(List.of(), () -> !robbed.isAlive());
      play(replicas, () -> finished() >= JOBS * 2 / 3);
      LocalOperator cutOff = leader(replicas);
      cutOff.relay.holds = request -> true;
      play(List.of(), () -> !cutOff.isAlive());
      cutOff.relay.holds = request -> false;
      play(replicas, () -> finished() == JOBS);

      assertThat(jobs())
          .allSatisfy(
              job ->
                  assertThat(job.at("/status/phase").asText())
                      .as("%s", job)
                      .isEqualTo("Succeeded"));
      assertThat(watches).as("the watches saw it all").noneMatch(CompletableFuture::isDone);
      replay();
    }
  }

  private Relay.Fate fate(String request) {
    // Creates of pods fail more often, since their doubt is the hardest to settle.
    int luck = random.nextInt(request.matches("POST \\S*/pods\\b.*") ? 10 : 60);
    return luck < Relay.Fate.values().length ? Relay.Fate.values()[luck] : Relay.Fate.PASSED;
  }

  /** Plays the kubelet, which restarts these replicas, and the owner of a foreign pod. */
  private void play(List<LocalOperator> restarted, Callable<Boolean> done) {
    await()
        .atMost(Job.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .until(
            () -> {
              restart(restarted);
              tenants.forEach(this::playDrivers);
              if (random.nextInt(4) == 0) {
                toggleForeignPod();
              }
              return done.call();
            });
  }

  private static void restart(List<LocalOperator> replicas) {
    replicas.stream().filter(each -> !each.isAlive()).forEach(LocalOperator::start);
  }

  private void playDrivers(Tenant tenant) {
    for (JsonNode pod : tenant.items("pods")) {
      String path = tenant.path("pods/" + pod.at("/metadata/name").asText());
      String phase = pod.at("/status/phase").asText();
      if (phase.equals("Pending") && pod.at("/spec/schedulingGates").isEmpty()) {
        Tenant.run(path);
      } else if (phase.equals("Running") && random.nextBoolean()) {
        Tenant.succeed(path);
      }
    }
  }

  /** At most two drivers and the lasting pods are there, so the quota has room for it. */
  private void toggleForeignPod() {
    if (passingPod) {
      Api.delete(tight.path("pods/passing"));
    } else {
      Eventually.passes(() -> tight.foreignPod("passing"));
    }
    passingPod = !passingPod;
  }

  /** Goes through all changes in the order in which they were stored. */
  private void replay() {
    List<JsonNode> ordered = new ArrayList<>(changes);
    ordered.sort(
        Comparator.comparingLong(each -> each.at("/object/metadata/resourceVersion").asLong()));
    Map<String, String> podsByName = new HashMap<>();
    Map<String, String> driverByJob = new HashMap<>();
    Map<String, String> atWork = new HashMap<>();
    Set<Integer> counts = new HashSet<>();
    for (JsonNode change : ordered) {
      JsonNode object = change.get("object");
      String name = object.at("/metadata/name").asText();
      if (object.get("kind").asText().equals("PricingJob")) {
        driverByJob.put(name, object.at("/status/run/driverPod").asText());
      } else if (name.endsWith("-driver")) {
        String uid = object.at("/metadata/uid").asText();
        assertThat(podsByName.computeIfAbsent(name, unused -> uid)).as(name).isEqualTo(uid);
        atWork.remove(name);
        if (!change.get("type").asText().equals("DELETED")
            && object.at("/spec/schedulingGates").isEmpty()
            && !object.at("/status/phase").asText().equals("Succeeded")) {
          atWork.put(name, object.at("/metadata/namespace").asText());
        }
      }
      // A pod whose attempt has given way is on its way out.
      List<String> namespaces =
          driverByJob.values().stream().filter(atWork::containsKey).map(atWork::get).toList();
      counts.add(namespaces.size());
      assertThat(namespaces.stream().filter(tight.namespace()::equals).count())
          .as("drivers with an executor each, beside the lasting pods")
          .isLessThanOrEqualTo((QUOTA_PODS - LASTING_PODS) / 2);
    }
    assertThat(counts).contains(MAX_RUNS - 1).allMatch(count -> count <= MAX_RUNS);
    assertThat(podsByName).hasSizeGreaterThanOrEqualTo(JOBS);
  }

  private CompletableFuture<Void> follow(Stream<String> watch) {
    return CompletableFuture.runAsync(
        () -> watch.map(Kubectl::parse).filter(this::isOurs).forEach(changes::add),
        task -> new Thread(task).start());
  }

  private boolean isOurs(JsonNode change) {
    String namespace = change.at("/object/metadata/namespace").asText();
    return tenants.stream().anyMatch(tenant -> tenant.namespace().equals(namespace));
  }

  private static LocalOperator leader(List<LocalOperator> replicas) {
    return Eventually.get(
            () -> {
              restart(replicas);
              return replicas.stream().filter(LocalOperator::leads).findFirst();
            },
            Optional::isPresent)
        .orElseThrow();
  }

  private long finished() {
    return jobs().stream().filter(job -> job.at("/status/run").has("finishedAt")).count();
  }

  private List<JsonNode> jobs() {
    return tenants.stream()
        .flatMap(tenant -> Api.get(tenant.path("pricingjobs")).get("items").valueStream())
        .toList();
  }
}
