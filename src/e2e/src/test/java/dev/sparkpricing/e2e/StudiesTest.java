package dev.sparkpricing.e2e;

import static dev.sparkpricing.e2e.Cluster.STORE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.StudySummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example cities.yaml, with only its paths and its executors' size changed. */
class StudiesTest {
  @Test
  void studiesTheExportAndTheEventLogWorkOnTheCluster() throws IOException {
    List<String> cities = List.of("antwerp-2024", "riga-2025");
    for (String city : cities) {
      STORE.upload(
          Path.of(Cluster.realData(), "inside-airbnb", city, "listings.csv.gz"),
          "cities/" + city + "/listings.csv.gz");
    }
    ObjectNode spec =
        Kubectl.parse(Files.readString(Command.ROOT.resolve("k8s/examples/cities.yaml")))
            .withObject("/spec");
    spec.withObject("/input").putArray("paths").add("s3a://listings/cities/*/listings.*");
    spec.withObject("/output").remove("path");
    spec.withObject("/spark").remove("executors");
    Job job = Job.apply("cities", spec.toString());

    PricingJobStatus status = job.awaitReady();

    JsonNode result = new ObjectMapper().readTree(job.stored("result.json"));
    assertThat(status.run().attempt()).isEqualTo(1);
    assertThat(status.result().rows().used()).isEqualTo(2446 + 2730);
    assertThat(status.result().studies())
        .map(StudySummary::summary)
        .hasSize(3)
        .allMatch(summary -> summary.contains("R2"))
        .isEqualTo(result.get("studies").findValuesAsText("summary"));
    assertThat(result.at("/studies/2/inference/fits").findValuesAsText("group")).isEqualTo(cities);
    assertThat(job.stored("prepared/_SUCCESS")).containsPattern("\"committer\" *: *\"magic\"");
    assertThat(STORE.list("cities/runs/"))
        .anyMatch(key -> key.contains("/studies/size-by-city/model/"))
        .anyMatch(key -> key.contains("/events/"))
        .noneMatch(key -> key.contains("/scratch/"));
  }
}
