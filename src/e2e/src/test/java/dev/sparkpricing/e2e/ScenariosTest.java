package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.status.PricingJobStatus;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the installed operator makes of edits and of drivers that a test plays. */
class ScenariosTest {
  private final Tenant team = Tenant.create();

  @BeforeAll
  static void start() {
    Cluster.startOperator();
  }

  @AfterEach
  void leave() {
    team.close();
  }

  @Test
  void retryWaitsForASlowPodAndThenStartsUnaided() {
    team.apply("a", "{}");
    String first = team.driver("a");
    // No kubelet there ends it. A deleted pod with no node at all would be collected within
    // seconds.
    String binding = "{metadata: {name: %s}, target: {name: no-such-node}}";
    Api.create(first + "/binding", binding.formatted(team.status("a").run().driverPod()));
    Tenant.run(first);
    Api.delete(first);

    team.awaitReason("a", "WaitingForOldPods");
    assertThat(team.items("pods")).hasSize(1);
    Api.delete(first + "?gracePeriodSeconds=0");
    assertThat(team.driver("a")).endsWith("-2-driver");
  }

  @Test
  void correctedSpecRunsAndTheSameSpecAgainStartsNothing() {
    team.apply("a", "schedule: {cron: '0 25 * * *'}");
    assertThat(team.awaitReason("a", "InvalidSpec").message()).contains("spec.schedule.cron");

    String corrected = team.manifest("a", "schedule: {cron: '@yearly'}").toString();
    team.kubectl().apply(corrected);
    team.finish("a");
    PricingJobStatus done = team.status("a");
    team.kubectl().apply(corrected);
    team.edit("a", "{retries: 1}");
    team.awaitReason("a", "Succeeded");
    assertThat(team.status("a").run()).isEqualTo(done.run());
  }

  @Test
  void nextTimeFollowsTheScheduleAndSuspendStopsTheDriver() {
    team.apply("a", "schedule: {cron: '0 3 29 2 *'}");
    Tenant.run(team.driver("a"));
    team.awaitReason("a", "Running");
    String leapDay = team.status("a").schedule().next();

    team.edit("a", "{schedule: {cron: '30 4 1 1 *', timeZone: Asia/Tokyo}}");
    team.awaitReason("a", "Running");
    assertThat(team.status("a").schedule().next()).endsWith("-12-31T19:30:00Z");
    team.edit("a", "{schedule: {cron: '0 3 29 2 *', timeZone: null}, suspend: true}");
    team.awaitReason("a", "Suspended");
    assertThat(team.status("a").schedule().next()).isEqualTo(leapDay).endsWith("-02-29T03:00:00Z");
    Eventually.holds(() -> team.items("pods").isEmpty());
  }

  @Test
  void setUpThatStoppedHalfWayMakesNoPodUntilItIsCompleted() {
    team.quota("{count/configmaps: '0'}");
    team.apply("a", "{}");

    assertThat(team.awaitReason("a", "DriverRefused").message()).contains("count/configmaps");
    assertThat(team.items("secrets")).hasSize(1);
    assertThat(team.items("pods")).isEmpty();
    Api.delete(team.path("resourcequotas/share"));
    assertThat(team.driver("a")).endsWith("-1-driver");
    assertThat(team.items("configmaps")).hasSize(1);
  }

  @Test
  void causeOfAFailureOutlivesThePod() {
    team.apply("a", "retries: 0");
    String driver = team.driver("a");
    Tenant.end(driver, "Failed", "{exitCode: 137, reason: OOMKilled}");
    team.awaitReason("a", "OutOfMemory");
    Api.delete(driver);
    team.apply("b", "{}");
    team.driver("b");

    assertThat(team.awaitReason("a", "OutOfMemory").message()).contains("spec.spark.driver.memory");
  }

  @Test
  void attemptIsStoppedAtItsTimeout() {
    team.apply("a", "timeout: 8s");

    assertThat(team.awaitReason("a", "TimedOut").message()).contains("spec.timeout");
    Eventually.holds(() -> team.items("pods").isEmpty());
  }

  @Test
  void jobThatIsRunAgainAndAgainKeepsABoundedStatus() {
    team.apply("a", "{}");
    for (int run = 0; run < 12; run++) {
      team.finish("a");
      team.edit("a", "{trigger: again-" + run + "}");
    }
    team.finish("a");

    assertThat(team.status("a").history()).hasSize(10);
    assertThat(team.status("a").run().usage().coreSeconds())
        .as("100 s of an executor of 200m")
        .isEqualTo(20);
    assertThat(team.items("pods")).hasSize(1);
  }

  @Test
  void longNamesRunUnderDistinctShortOnes() {
    List<String> names =
        List.of("n".repeat(63), "n".repeat(64), "n".repeat(252) + "a", "n".repeat(252) + "b");
    names.forEach(name -> team.apply(name, "{}"));

    assertThat(names.stream().map(team::driver)).doesNotHaveDuplicates();
  }

  @Test
  void sidecarThatNeverExitsHoldsNeitherTheRunNorThePod() {
    team.apply("a", "{}");
    Api.patch(
        team.driver("a") + "/status",
        "status: {phase: Running, containerStatuses: [{name: mesh, state: {running: {}}}, {name: driver, state: {terminated: %s}}]}"
            .formatted(Tenant.success()));

    team.awaitReason("a", "Succeeded");
    Eventually.holds(() -> team.items("pods").isEmpty());
  }

  @Test
  void podHasItsTemplateAndNoneOfTheJobsLabels() {
    ObjectNode job =
        team.manifest(
            "a",
            "spark: {queue: batch, pod: {env: {TZ: $(HOME)}, imagePullSecrets: [own], annotations:"
                + " {prometheus.io/scrape: 'false'}}}");
    job.withObject("/metadata/labels")
        .put("app.kubernetes.io/instance", "tracked")
        .put("kueue.x-k8s.io/queue-name", "tracked");
    job.withObject("/metadata/annotations").put("argocd.argoproj.io/tracking-id", "tracked");
    team.kubectl().apply(job.toString());
    JsonNode pod = Api.get(team.driver("a"));

    assertThat(pod.toString() + team.items("configmaps") + team.items("secrets"))
        .doesNotContain("tracked");
    assertThat(pod.at("/metadata/labels/kueue.x-k8s.io~1queue-name").asText()).isEqualTo("batch");
    assertThat(pod.get("spec").toString())
        .contains("\"enableServiceLinks\":false", "$$(HOME)", "{\"name\":\"own\"}");
    assertThat(Api.get(team.path("pricingjobs/a")).get("spec"))
        .as("the operator leaves it")
        .isEqualTo(job.get("spec"));
  }

  @Test
  void deletionEndsAndLeavesNothingWheneverItComes() {
    team.apply("finished", "{}");
    team.apply("refused", "output: {path: plain}");
    team.finish("finished");
    team.awaitReason("refused", "InvalidSpec");
    for (int i = 0; i < 10; i++) {
      team.apply("brief-" + i, "{}");
      Api.delete(team.path("pricingjobs/brief-" + i));
    }

    team.kubectl().run("delete", "pj", "--all", "--cascade=foreground", "--timeout=3m");
    Eventually.holds(
        () ->
            Stream.of("pods", "configmaps", "secrets")
                .allMatch(kind -> team.items(kind).isEmpty()));
  }

  @Test
  void jobsWhoseDriversWouldFillTheQuotaTakeTurns() {
    team.quota("{pods: '3'}");
    IntStream.range(0, 10).forEach(i -> team.apply("job-" + i, "{}"));

    Set<String> left = IntStream.range(0, 10).mapToObj(i -> "job-" + i).collect(Collectors.toSet());
    while (!left.isEmpty()) {
      Eventually.holds(() -> left.stream().anyMatch(name -> hasGrant(team.status(name))));
      List<String> granted = left.stream().filter(name -> hasGrant(team.status(name))).toList();
      assertThat(granted).as("a driver and its two executors fill it").hasSize(1);
      team.finish(granted.get(0));
      left.removeAll(granted);
    }
  }

  @Test
  void foreignPodsCountAgainstTheQuotaAndASmallerRunPasses() {
    team.quota("{pods: '5'}");
    team.foreignPod("one");
    team.foreignPod("two");
    team.apply("a", "spark: {executors: {max: 1}}");
    team.driver("a");
    team.apply("b", "{}");

    assertThat(team.awaitReason("b", "WaitingForQuota").message())
        .contains("share (pods: 5)", "needs 2");
    Eventually.passes(
        () ->
            assertThat(team.awaitReason("b", "WaitingForQuota").message())
                .contains("Other pods use 2.", "Granted to a: 2."));
    team.apply("alone", "spark: {executors: {max: 0}}");
    team.finish("alone");
    Api.delete(team.path("pods/one"));
    team.driver("b");
  }

  @Test
  void podsAreFittedToALimitRangeAndAHopelessQuotaFailsAtOnce() {
    Api.create(
        team.path("limitranges"),
        "{metadata: {name: sizes}, spec: {limits: [{type: Container, max: {memory: 1200Mi, cpu:"
            + " 500m}}]}}");
    team.quota("{requests.memory: 2Gi}");
    team.apply("two", "{}");
    team.apply("alone", "spark: {executors: {max: 0}}");

    assertThat(team.awaitReason("two", "QuotaTooSmall").message())
        .contains("share", "requests.memory", "executors.max");
    assertThat(Api.get(team.driver("alone")).at("/spec/containers/0/resources/limits").toString())
        .isEqualTo("{\"cpu\":\"500m\",\"memory\":\"1200Mi\"}");
    assertThat(team.status("alone").run().grant().message()).contains("LimitRange");
  }

  private static boolean hasGrant(PricingJobStatus status) {
    return status.run() != null && status.run().grant() != null;
  }
}
