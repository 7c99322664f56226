package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.PricingJobStatus;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real executors that are held back, killed, starved of memory or left idle. */
@Tag("slow")
class ExecutorsTest {
  private static final String QUICK =
      "split: {folds: 2}\n"
          + "training: {candidates: [{algorithm: linear, grid: {regParam: [0.001]}}]}\n";

  @BeforeAll
  static void start() {
    Cluster.startOperator();
  }

  @Test
  void neitherAQuotaNorAKilledExecutorChangesTheResult() {
    Job alone = Job.apply("alone", QUICK + "spark: {executors: {max: 0}}");
    PricingJobStatus expected = alone.awaitReady();
    Tenant jobs = new Tenant(Cluster.JOBS.namespace());
    // Only pods of this class count, since the others in the namespace have no CPU limit.
    Cluster.JOBS.apply(
        """
        {apiVersion: scheduling.k8s.io/v1, kind: PriorityClass, metadata: {name: pricing-e2e}, value: 0}
        ---
        apiVersion: v1
        kind: ResourceQuota
        metadata: {name: share}
        spec:
          hard: {limits.cpu: '2'}
          scopeSelector: {matchExpressions: [{scopeName: PriorityClass, operator: In, values: [pricing-e2e]}]}
        """);
    try {
      Eventually.holds(
          () -> !Api.get(jobs.path("resourcequotas/share")).at("/status/used").isEmpty());
      Job job =
          Job.apply(
              "held",
              QUICK + "spark: {executors: {max: 10}, pod: {priorityClassName: pricing-e2e}}");
      PricingJobStatus running = job.awaitStatus(seen -> seen.run().executors().current() > 0);
      assertThat(running.condition("Reconciling").orElseThrow().message())
          .contains("limits.cpu", "room for 1 of its 10 executors");
      Cluster.JOBS.run("delete", job.pods("executor").get(0), "--grace-period=1");
      PricingJobStatus status = job.awaitReady();

      assertThat(status.run().attempt()).isEqualTo(1);
      assertThat(status.run().lostExecutor()).startsWith("Executor 1");
      assertThat(status.result().metrics())
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
          .isEqualTo(expected.result().metrics());
      assertThat(status.run().usage().memoryGibSeconds())
          .isGreaterThan(expected.run().usage().memoryGibSeconds());
    } finally {
      Api.delete(jobs.path("resourcequotas/share"));
    }
  }

  @ParameterizedTest
  @CsvSource({"driver,spark.broadcast.blockSize", "executors,spark.shuffle.file.buffer"})
  void runningOutOfMemoryNamesTheFieldToRaise(String role, String buffer) {
    Job job =
        Job.apply(
            "heavy-" + role,
            QUICK
                + "retries: 0\nspark: {conf: {spark.task.maxFailures: '1', %s: 1900m}}"
                    .formatted(buffer));
    Condition stalled = job.awaitEnd().condition("Stalled").orElseThrow();

    assertThat(stalled.reason()).as(stalled.message()).isEqualTo("OutOfMemory");
    assertThat(stalled.message()).contains("spec.spark." + role + ".memory");
  }

  @Test
  void executorsLeaveOnceTheyAreIdleThoughTheyCachedAndShuffled() {
    Job job =
        Job.apply(
            "idle",
            """
            spark:
              executors: {min: 1, max: 2}
              conf:
                spark.dynamicAllocation.executorIdleTimeout: 2s
                spark.dynamicAllocation.cachedExecutorIdleTimeout: 2s
                spark.dynamicAllocation.shuffleTracking.timeout: 2s
            """);
    PricingJobStatus status = job.awaitReady();

    assertThat(
            Kubectl.parse(job.stored("result.json"))
                .at("/execution/executors")
                .findValuesAsText("count"))
        .containsSubsequence("2", "1");
    assertThat(status.run().lostExecutor()).as("leaving is no failure").isNull();
    assertThat(status.result().metrics().logMae()).isLessThan(status.result().baseline().logMae());
  }
}
