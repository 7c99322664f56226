package dev.sparkpricing.e2e;

import static dev.sparkpricing.e2e.Cluster.JOBS;
import static dev.sparkpricing.e2e.Cluster.STORE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.status.ExecutorCount;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.PricingJobStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The main job, on New York's listings of 2019. */
class TrainingTest {
  private static String listings;
  private static Job job;
  private static PricingJobStatus status;
  private static JsonNode executor;
  private static String executorLog;

  @BeforeAll
  static void train() {
    listings = STORE.upload(Path.of(Cluster.realData(), "nyc-2019/AB_NYC_2019.csv.gz"));
    job =
        Job.apply(
            "nyc",
            """
            input: {paths: ['%s']}
            spark:
              driver: {memory: 2Gi}
              executors: {min: 1, max: 2, memory: 2Gi}
            """
                .formatted(listings));
    job.awaitStatus(seen -> seen.run().executors().current() > 1 && seen.run().step() != null);
    executor =
        Kubectl.parse(
                JOBS.run(
                    "get", "pods", "-l", job.selector() + ",spark-role=executor", "-o", "json"))
            .at("/items/0");
    executorLog = JOBS.run("logs", executor.at("/metadata/name").asText());
    status = job.awaitReady();
    System.out.println(
        JOBS.run("get", "pj", job.name(), "-o", "wide") + status.run() + "\n" + status.result());
  }

  @Test
  void executorsRiseAboveTheMinimumAndNoneIsLeft() {
    assertThat(status.run().attempt()).isEqualTo(1);
    assertThat(status.run().executors()).isEqualTo(new ExecutorCount(0, 2));
    await().atMost(Job.PATIENCE).pollInterval(Job.POLL).until(() -> job.pods("executor").isEmpty());
    assertThat(JOBS.names("services,configmaps", job.selector())).isEmpty();
  }

  @Test
  void executorIsOwnedByItsDriverAloneAndHasTheMemoryAskedFor() {
    assertThat(executor.at("/metadata/ownerReferences").findValuesAsText("name"))
        .containsExactly(status.run().driverPod());
    assertThat(executor.at("/metadata/labels/sparkpricing.dev~1role").asText())
        .isEqualTo("executor");
    assertThat(executor.at("/spec/containers/0/resources/limits/memory").asText()).isEqualTo("2Gi");
    assertThat(executor.at("/spec/enableServiceLinks").asText()).isEqualTo("false");
  }

  @Test
  void classArchiveFitsTheExecutors() {
    assertThat(executorLog).doesNotContain("[cds", "[aot", "Mismatched");
  }

  @Test
  void statusSaysWhatResultJsonSays() throws IOException {
    JsonNode result = new ObjectMapper().readTree(job.stored("result.json"));

    assertThat(status.result().rows().read())
        .isEqualTo(48_895)
        .isEqualTo(result.at("/rows/read").asLong());
    assertThat(status.result().algorithm()).isEqualTo(result.get("algorithm").asText());
    assertThat(status.result().metrics())
        .isEqualTo(Kubectl.YAML.treeToValue(result.get("metrics"), Metrics.class));
    assertThat(status.result().baseline())
        .isEqualTo(Kubectl.YAML.treeToValue(result.get("baseline"), Metrics.class));
    assertThat(status.result().metrics().logMae()).isLessThan(status.result().baseline().logMae());
    assertThat(Kubectl.parse(STORE.read("nyc/current.json")).get("run").asText())
        .isEqualTo(status.run().id())
        .isEqualTo(status.model().run());
  }

  @Test
  void statusNamesAReportThatChartsTheExecutors() {
    assertThat(status.result().report()).isEqualTo(status.result().path() + "/report.html");
    assertThat(job.stored("report.html")).contains("Executors over time", "Listings by price");
  }

  @Test
  void kubectlShowsTheRunAndItsEvents() {
    List<String> table = JOBS.run("get", "pj", job.name()).lines().toList();

    assertThat(table.get(0))
        .containsSubsequence("PHASE", "STEP", "EXECUTORS", "ERROR", "MAE", "AGE");
    assertThat(table.get(1))
        .contains(
            "Succeeded",
            " " + status.model().roundedMae() + " ",
            " " + status.model().medianError() + " ");
    assertThat(job.events()).contains("Starting", "Running", "Succeeded").doesNotContain("Warning");
  }

  @Test
  void anotherProcessGetsTheStoredTestPredictionsFromTheStoredModel() throws IOException {
    score(
        listings,
        "--judged",
        "--model",
        "s3a://models/nyc",
        "--out",
        "s3a://models/scored/nyc.csv");

    Map<String, CSVRecord> scored =
        rows(STORE.read("scored/nyc.csv")).stream()
            .collect(Collectors.toMap(row -> row.get("source_record"), row -> row));
    List<CSVRecord> stored = rows(job.stored("test-predictions.csv"));
    assertThat(scored).hasSize(48_895);
    assertThat(stored).hasSizeGreaterThan(5_000);
    for (CSVRecord expected : stored) {
      CSVRecord actual = scored.get(expected.get("source_record"));
      assertThat(actual.get("id")).isEqualTo(expected.get("id"));
      for (String column : List.of("predicted", "low", "high")) {
        assertThat(Double.parseDouble(actual.get(column)))
            .as("%s of listing %s", column, expected.get("id"))
            .isCloseTo(Double.parseDouble(expected.get(column)), withinPercentage(1e-7));
      }
    }
  }

  /** Runs the image's command line in a pod like the one that wrote the demo's sample. */
  private static void score(String... arguments) {
    ObjectNode pod = Kubectl.parse("{apiVersion: v1, kind: Pod, metadata: {name: score}}");
    pod.set("spec", JOBS.get("job", "demo-sample").at("/spec/template/spec"));
    // As OpenShift would. The image's own UID, which drivers and executors have, has no name
    // either.
    pod.withObject("/spec/securityContext").put("runAsUser", 1000650000).put("runAsGroup", 0);
    ObjectNode container = pod.withObject("/spec/containers/0");
    container.remove("command");
    container.set("resources", Kubectl.parse("{requests: {cpu: 200m}, limits: {memory: 2Gi}}"));
    ArrayNode words = container.putArray("args").add("pricing").add("score");
    Stream.of(arguments).forEach(words::add);
    words.add("--s3-endpoint").add("http://demo-s3:9000");
    JOBS.apply(pod.toString());
    String phase =
        await()
            .atMost(Job.PATIENCE)
            .pollInterval(Job.POLL)
            .until(
                () -> JOBS.get("pod", "score").at("/status/phase").asText(),
                Set.of("Succeeded", "Failed")::contains);
    assertThat(phase).withFailMessage(() -> JOBS.run("logs", "score")).isEqualTo("Succeeded");
  }

  private static List<CSVRecord> rows(String csv) throws IOException {
    return CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }
}
