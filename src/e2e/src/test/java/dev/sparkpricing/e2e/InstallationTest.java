package dev.sparkpricing.e2e;

import static dev.sparkpricing.e2e.Cluster.JOBS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.rules.JobReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstallationTest {
  static Stream<JsonNode> refusedSpecs() throws IOException {
    Path table = Command.ROOT.resolve("src/api/src/test/resources/refused-specs.yaml");
    return Kubectl.YAML.readTree(table.toFile()).valueStream();
  }

  @ParameterizedTest
  @MethodSource("refusedSpecs")
  void apiServerRefusesWhatALaptopRefuses(JsonNode row) {
    ObjectNode job = Job.manifest("refused", "{}");
    job.withObject("/spec").setAll((ObjectNode) row.get("spec"));

    Command create = JOBS.attempt(job.toString(), "create", "--dry-run=server", "-f", "-");

    assertThat(create.exitCode()).isNotZero();
    assertThat(create.err()).contains(row.get("field").asText());
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files =
        Stream.concat(
            Files.walk(Command.ROOT.resolve("k8s/examples")),
            Stream.of(Command.ROOT.resolve("k8s/gitops/job.yaml")))) {
      Path output = Command.ROOT.resolve("k8s/examples/out");
      return files
          .filter(file -> file.toString().endsWith(".yaml") && !file.startsWith(output))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void apiServerAcceptsEveryExample(Path example) {
    assertThat(JOBS.run("apply", "--dry-run=server", "-f", example.toString()))
        .contains("server dry run");
  }

  @Test
  void apiServerAcceptsTheEdgesThatALaptopAccepts() {
    ObjectNode job =
        Job.manifest(
            "edges",
            """
            timeout: 2d
            serving: {cpuRequest: 0.5}
            spark:
              driver: {memory: 1Gi, cpuRequest: 2, ephemeralStorage: 5Gi}
              executors: {min: 2, max: 2, memory: 1.5G, cpuRequest: '0.5'}
              conf: {spark.files.maxPartitionBytes: 64m, spark.driver.maxResultSize: 2g}
            """);

    assertThat(JobReader.read(job.toString()).getSpec().spark().conf()).hasSize(2);
    assertThat(JOBS.attempt(job.toString(), "create", "--dry-run=server", "-f", "-").output())
        .contains("created");
  }

  @Test
  void kustomizationIsTheChartWithItsDefaults() throws IOException {
    assertThat(Files.readString(Command.ROOT.resolve("k8s/operator.yaml")))
        .as("run: k8s/render.sh > k8s/operator.yaml")
        .isEqualTo(Command.output("bash", "k8s/render.sh"));
    assertThat(Command.output("kubectl", "kustomize", "k8s"))
        .contains("kind: CustomResourceDefinition", "kind: Deployment");
  }

  @Test
  void crdAppliesWithPlainKubectlAndExplainsItself() {
    assertThat(JOBS.run("apply", "--dry-run=server", "-f", "k8s/crd.yaml"))
        .contains("server dry run");
    assertThat(JOBS.run("explain", "pj.spec.spark.executors.min")).contains("Default: 1.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"get", "list", "watch", "update", "patch", "delete", "deletecollection"})
  void operatorCannotTouchAUsersSecret(String verb) {
    String operator = Cluster.OPERATOR_ACCOUNT;

    assertThat(JOBS.attempt("", "auth", "can-i", verb, "secrets", "--as", operator).out())
        .startsWith("no");
    assertThat(JOBS.run("auth", "can-i", "create", "pods", "--as", operator)).startsWith("yes");
  }

  @Test
  void operatorAnswersProbesAndScrapes() {
    assertThat(Cluster.operatorPage("/q/health"))
        .contains("watches", "started")
        .doesNotContain("DOWN");
    assertThat(Cluster.operatorPage("/q/metrics"))
        .contains(
            "sparkpricing_jobs{phase=\"running\"",
            "sparkpricing_executors ",
            "sparkpricing_retries_total ",
            "sparkpricing_run_duration_seconds_count{outcome=\"failed\"");
  }
}
