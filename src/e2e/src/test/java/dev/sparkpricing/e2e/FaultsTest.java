package dev.sparkpricing.e2e;

import static dev.sparkpricing.e2e.Cluster.JOBS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.PricingJobStatus;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jobs that cannot work. They are applied together, since some must wait for a deadline. */
class FaultsTest {
  private static final String WRONG_KEY = "wrong-secret-key";

  /** A job's name, the fields that break it, and what its condition must say. */
  record Fault(String name, String fields, String reason, List<String> says) {}

  static List<Fault> faults() {
    String absentImage = Cluster.SPARK_IMAGE.replaceFirst(":[^:/]+$", "") + ":no-such-tag";
    return List.of(
        new Fault(
            "no-bucket",
            "input: {paths: ['s3a://absent/a.csv']}",
            "BucketNotFound",
            List.of("absent", "input.paths")),
        new Fault(
            "wrong-key",
            "s3: {credentialsSecret: wrong-keys}",
            "AccessDenied",
            List.of("AWS_SECRET_ACCESS_KEY")),
        new Fault(
            "no-target",
            "columns: {target: prize}",
            "ColumnNotFound",
            List.of("prize", "columns.target", "\"price\"")),
        new Fault(
            "no-secret",
            "s3: {credentialsSecret: absent-keys}",
            "SecretNotFound",
            List.of("absent-keys", "Create the Secret")),
        new Fault(
            "bad-image",
            "spark: {image: '" + absentImage + "'}",
            "ImagePullFailed",
            List.of(absentImage, "Correct spec.spark.image")),
        new Fault(
            "bad-setting",
            "spark: {conf: {spark.task.maxFailures: many}}",
            "InvalidSpec",
            List.of("spark.task.maxFailures", "Correct it")),
        new Fault(
            "no-verb",
            "spark: {serviceAccount: restricted}",
            "DriverForbidden",
            List.of("may not create pods")),
        new Fault(
            "plain-path",
            "input: {paths: [listings.csv]}",
            "InvalidSpec",
            List.of("spec.input.paths[0]", "s3a://bucket/path")));
  }

  @BeforeAll
  static void applyAll() {
    JOBS.run(
        "create",
        "secret",
        "generic",
        "wrong-keys",
        "--from-literal=AWS_ACCESS_KEY_ID=" + Store.ACCESS_KEY,
        "--from-literal=AWS_SECRET_ACCESS_KEY=" + WRONG_KEY);
    JOBS.run("create", "serviceaccount", "restricted");
    JOBS.run(
        "create",
        "role",
        "restricted",
        "--resource=pods",
        "--verb=get,list,watch,patch,delete,deletecollection");
    JOBS.run(
        "create",
        "rolebinding",
        "restricted",
        "--role=restricted",
        "--serviceaccount=" + JOBS.namespace() + ":restricted");
    faults().forEach(fault -> Job.apply(fault.name(), fault.fields()));
    Job.apply("no-room", "{retries: 0, spark: {executors: {cpuRequest: 999}}}");
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultEndsInAConditionThatNamesTheCauseAndTheCure(Fault fault) {
    Job job = new Job(fault.name());
    PricingJobStatus status = job.awaitEnd();

    Condition stalled = status.condition("Stalled").orElseThrow();
    System.out.println(fault.name() + ": " + stalled.reason() + ": " + stalled.message());
    assertThat(stalled.status()).isEqualTo("True");
    assertThat(stalled.reason()).isEqualTo(fault.reason());
    assertThat(stalled.message()).contains(fault.says());
    assertThat(status.run().attempt()).as("attempts").isEqualTo(1);
    assertThat(status.model()).isNull();
    assertThat(Cluster.STORE.list(fault.name() + "/")).as("published files").isEmpty();
    await().atMost(Job.PATIENCE).pollInterval(Job.POLL).until(() -> job.pods("executor").isEmpty());
    await()
        .atMost(Job.PATIENCE)
        .pollInterval(Job.POLL)
        .until(() -> job.events().contains(fault.reason()));
    String printed =
        String.join(
            "\n",
            JOBS.run("get", "pj,pods,configmaps,events", "-o", "yaml"),
            job.driverLog(),
            Cluster.SYSTEM.run("logs", Cluster.leader()));
    assertThat(printed).contains(fault.reason()).doesNotContain(WRONG_KEY, Store.SECRET_KEY);
  }

  @Test
  void driverThatGetsNoExecutorGivesUpAndSaysWhy() {
    Job job = new Job("no-room");

    assertThat(job.awaitEnd().condition("Stalled").orElseThrow().reason()).isEqualTo("NoExecutors");
    await().atMost(Job.PATIENCE).pollInterval(Job.POLL).until(() -> job.pods("executor").isEmpty());
  }

  @Test
  void jobInANamespaceThatTheChartDoesNotListSaysSo() {
    Kubectl elsewhere = Cluster.SYSTEM;
    elsewhere.apply(Job.manifest("elsewhere", "{}").toString());

    elsewhere.run(
        "wait",
        "pj/elsewhere",
        "--timeout=5m",
        "--for=jsonpath={.status.conditions[?(@.type==\"Ready\")].reason}=ServiceAccountNotFound");

    assertThat(elsewhere.run("describe", "pj/elsewhere")).contains("jobNamespaces");
    elsewhere.run("delete", "pj/elsewhere", "--timeout=1m");
  }
}
