package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every block of the manual that has kubectl in it, as written and in a reader's order, in the
 * unpacked archive. The images are the tests' own, and the jobs are made small.
 */
@Order(Cluster.WITH_A_LOCAL_OPERATOR)
class ManualTest {
  private static final List<String> PAGES =
      List.of(
          "docs/cluster.md",
          "README.md",
          "docs/serving.md",
          "docs/operator.md",
          "docs/tutorial.md",
          "docs/retraining.md");

  private static final Kubectl DEFAULT = new Kubectl("default");

  private static final String SMALL =
      """
      split: {folds: 2}
      training: {candidates: [{algorithm: linear, grid: {regParam: [0.001]}}]}
      spark: {driver: {memory: 1536Mi, cpuRequest: 100m}, executors: {max: 0}}
      """;

  /** The cluster and its images are there already. */
  private static final String PRELUDE =
      """
      set -e; cd "$0"; trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
      docker() { :; }; kind() { :; }
      export PATH="$PWD:$PATH" no_proxy=127.0.0.1 AWS_ACCESS_KEY_ID=demo-access-key AWS_SECRET_ACCESS_KEY=demo-secret-key
      """;

  @TempDir Path home;

  @Test
  void noOtherPageHasSuchABlock() throws IOException {
    try (Stream<Path> docs = Files.list(Command.ROOT.resolve("docs"))) {
      assertThat(
              Stream.concat(
                  docs.map(file -> "docs/" + file.getFileName()),
                  Stream.of("README.md", "CONTRIBUTING.md", "SECURITY.md")))
          .filteredOn(page -> page.endsWith(".md") && !commands(page).isEmpty())
          .containsExactlyInAnyOrderElementsOf(PAGES);
    }
  }

  @Test
  void everyKubectlBlockWorks() throws IOException {
    Path ames = Path.of(Cluster.realData(), "ames/AmesHousing.csv");
    // The manual installs an operator of its own.
    Cluster.stopOperator();
    unpack();
    Files.copy(ames, home.resolve("ames.csv"));
    writeJob("k8s/demo/job.yaml", Files.readString(home.resolve("k8s/demo/job.yaml")), "{}");
    writeJob(
        "paris.yaml",
        blocks("README.md", "yaml").get(0),
        "{input: {paths: ['s3a://listings/sample/']}, s3: {credentialsSecret: s3-keys, endpoint:"
            + " 'http://demo-s3:9000'}}");
    writeJob("ames-cluster.yaml", blocks("docs/tutorial.md", "yaml").get(1), "{}");
    Kubectl argo = new Kubectl("argocd");
    argo.recreateNamespace();
    argo.run("create", "configmap", "argocd-cm");
    try {
      assertThat(follow("docs/cluster.md")).contains("Scored 1,500 rows", "Median error");
      assertThat(follow("README.md")).contains("Succeeded", "median error");
      DEFAULT.run(
          "patch",
          "pj/paris",
          "--type=merge",
          "-p",
          "spec:\n" + blocks("docs/serving.md", "yaml").get(0).indent(2));
      assertThat(follow("docs/serving.md")).contains("Forwarding from 127.0.0.1:8080");
      assertThat(follow("docs/operator.md")).contains("paris patched");
      DEFAULT.run("delete", "pj/paris", "--wait=false");
      assertThat(follow("docs/tutorial.md"))
          .contains("Priced by run")
          .containsPattern("1[2-6]\\d,\\d{3}, likely");
      assertThat(follow("docs/retraining.md")).contains("argocd-cm patched");
    } finally {
      DEFAULT.run("delete", "pj", "--all");
      DEFAULT.attempt("", "delete", "secret", "s3-keys", "quote-token");
      DEFAULT.attempt("", "delete", "-k", home.resolve("k8s/demo").toString(), "--wait=false");
      Command.run(
          "", List.of("kubectl", "delete", "-f", home.resolve("k8s/operator.yaml").toString()));
      Eventually.holds(
          () -> new Kubectl("spark-pricing").run("get", "pods", "-o", "name").isBlank());
    }
  }

  private void unpack() throws IOException {
    Path archive =
        Command.ROOT.resolve(
            "src/pipeline/target/spark-pricing-"
                + System.getProperty("project.version")
                + ".tar.gz");
    Command.output("tar", "-xf", archive.toString(), "--strip-components=1", "-C", home.toString());
    for (String file : List.of("k8s/operator.yaml", "k8s/demo/s3.yaml", "k8s/demo/sample.yaml")) {
      Files.writeString(
          home.resolve(file),
          Files.readString(home.resolve(file))
              .replaceAll(
                  "spark-pricing-operator:[\\d.]+", Cluster.variable("PRICING_OPERATOR_IMAGE"))
              .replaceAll("spark-pricing-demo-s3:[\\d.]+", Cluster.variable("PRICING_S3_IMAGE"))
              .replaceAll("spark-pricing:[\\d.]+", Cluster.SPARK_IMAGE));
    }
  }

  private void writeJob(String file, String yaml, String fields) throws IOException {
    ObjectNode job = Kubectl.parse(yaml);
    job.withObject("/spec").setAll(Kubectl.parse(SMALL));
    job.withObject("/spec").setAll(Kubectl.parse(fields));
    Files.writeString(home.resolve(file), job.toString());
  }

  /** Where a reader would press Ctrl-C, the command must still be running after a few seconds. */
  private String follow(String page) {
    return commands(page).stream()
        .map(
            block ->
                block.replaceAll(
                    "(?m)^(kubectl (get .*--watch|port-forward [^&\\n]*$)).*",
                    "timeout 3 $1 || [ \\$? = 124 ]"))
        .map(block -> Command.output("bash", "-c", PRELUDE + block, home.toString()))
        .collect(Collectors.joining());
  }

  private static List<String> commands(String page) {
    return blocks(page, "sh").stream().filter(block -> block.contains("kubectl ")).toList();
  }

  private static List<String> blocks(String page, String language) {
    try {
      return Pattern.compile("(?s)```" + language + "\n(.*?)```")
          .matcher(Files.readString(Command.ROOT.resolve(page)))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
