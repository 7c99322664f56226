package dev.sparkpricing.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.store.format.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The README's first command, and what a user does next. */
@Tag("slow")
@Isolated("A run counts all the jobs of the shared session")
class QuickstartTest {
  @TempDir static Path examples;
  private static Path output;
  private static Path run;
  private static Ended trained;
  private static JsonNode result;

  @TempDir Path folder;

  @BeforeAll
  static void train() throws IOException {
    Jobs.write(examples.resolve("data/listings.csv"), Files.readString(Jobs.SAMPLE));
    trained =
        Ended.pricing(
                "run",
                Files.copy(
                    Jobs.ROOT.resolve("k8s/examples/quickstart.yaml"),
                    examples.resolve("job.yaml")))
            .succeeded();
    output = examples.resolve("out/quickstart");
    run =
        output
            .resolve("runs")
            .resolve(
                Json.MAPPER.readTree(output.resolve("current.json").toFile()).get("run").asText());
    result = Json.MAPPER.readTree(run.resolve("result.json").toFile());
  }

  @Test
  void theSampleIsWhatItsCodeMakes() {
    Ended.pricing("sample", "--out", folder.resolve("sample.csv")).succeeded();
    assertThat(folder.resolve("sample.csv")).hasSameBinaryContentAs(Jobs.SAMPLE);
  }

  @Test
  void theSummaryGivesTheErrorTheBaselineAndTheFiles() {
    assertThat(trained.out())
        .contains(
            String.format(
                Locale.ROOT,
                "Median error   %.1f%%",
                100 * result.at("/metrics/medianError").asDouble()),
            String.format(Locale.ROOT, "%.2f in money", result.at("/metrics/mae").asDouble()),
            "by always guessing the median price",
            "1,500 read",
            "weekly_price, which would give the price away",
            run.resolve("model").toString(),
            run.resolve("report.html").toString());
  }

  @Test
  void theBlendIsAsGoodAsItsBestPartAndBeatsTheBaseline() {
    JsonNode parts = result.at("/search/blend/parts");
    assertThat(parts.findValuesAsText("name"))
        .containsExactlyInAnyOrder(
            "line", "trees", "trees with terms", "trees on the line", "networks");
    assertThat(parts.valueStream().mapToDouble(part -> part.get("weight").asDouble()).sum())
        .isCloseTo(1, within(1e-9));
    JsonNode best =
        parts
            .valueStream()
            .min(Comparator.comparingDouble(one -> one.at("/crossValidated/logMae").asDouble()))
            .orElseThrow();
    assertThat(result.at("/search/candidates/0/crossValidated/logMae").asDouble())
        .isLessThanOrEqualTo(best.at("/crossValidated/logMae").asDouble());
    assertThat(result.at("/metrics/logMae").asDouble())
        .isCloseTo(result.at("/assessment/overall/accuracy/logMae").asDouble(), within(1e-9))
        .isLessThan(result.at("/baseline/logMae").asDouble() / 2);
    assertThat(result.at("/features/used").valueStream().map(JsonNode::asText))
        .contains("accommodates", "room_type", "amenities", "host_response_rate")
        .doesNotContain("id", "host_id", "price", "weekly_price", "source_file");
  }

  @Test
  void everyDroppedRowIsListedAndTheMetricsFollowFromTheStoredPredictions() {
    List<Row> predictions = Jobs.csv(run.resolve("test-predictions.csv")).collectAsList();
    double mae =
        predictions.stream()
            .mapToDouble(
                row -> Math.abs(Jobs.number(row, "actual") - Jobs.number(row, "predicted")))
            .average()
            .orElseThrow();
    long unpriced = Jobs.csv(Jobs.SAMPLE).filter("price IS NULL OR price = '$0.00'").count();

    assertThat(result.at("/metrics/mae").asDouble()).isCloseTo(mae, within(1e-9));
    assertThat(result.at("/rows/dropped").asLong())
        .isEqualTo(unpriced)
        .isEqualTo(Jobs.csv(run.resolve("rejected.csv")).count());
    assertThat(result.at("/rows/used").asLong()).isEqualTo(1500 - unpriced);
    assertThat(result.at("/test/coverage").asDouble()).isBetween(0.7, 0.9);
  }

  @Test
  void resultJsonSaysHowTheRunWent() {
    assertThat(result.at("/execution/steps").fieldNames())
        .toIterable()
        .containsExactly(
            "intake",
            "prepare",
            "profile",
            "features",
            "train",
            "judge",
            "refit",
            "compare",
            "publish",
            "report");
    assertThat(result.at("/execution/sparkJobs").asInt())
        .isPositive()
        .isLessThanOrEqualTo(result.at("/execution/sparkStages").asInt());
    assertThat(result.at("/execution/plan").asText()).startsWith("== Physical Plan ==");
    assertThat(result.at("/inputs/0/size").asLong()).isEqualTo(Jobs.SAMPLE.toFile().length());
    assertThat(result.toString()).doesNotContain("check-out", "near the museum");
  }

  @Test
  void scoringKeepsEveryRowInOrderAndRepeatsTheTestPredictions() {
    Ended.pricing(
            "score", Jobs.SAMPLE, "--judged", "--model", output, "--out", folder.resolve("a.csv"))
        .succeeded();
    Ended.pricing(
            "score", Jobs.SAMPLE, "--judged", "--model", run, "--out", folder.resolve("a.parquet"))
        .succeeded();
    List<Row> csv = Jobs.csv(folder.resolve("a.csv")).collectAsList();
    List<Row> parquet =
        SharedSpark.session()
            .read()
            .parquet(folder.resolve("a.parquet").toString())
            .collectAsList();

    assertThat(csv)
        .map(row -> row.getAs("id"))
        .isEqualTo(
            Jobs.csv(Jobs.SAMPLE).collectAsList().stream().map(row -> row.getAs("id")).toList());
    assertThat(csv)
        .allMatch(
            row ->
                Jobs.number(row, "low") < Jobs.number(row, "predicted")
                    && Jobs.number(row, "predicted") < Jobs.number(row, "high"));
    assertThat(byId(csv))
        .isEqualTo(byId(parquet))
        .containsAllEntriesOf(byId(Jobs.csv(run.resolve("test-predictions.csv")).collectAsList()));
  }

  @Test
  void sparkItselfLoadsTheModelAndPricesRawRows() {
    Dataset<Row> priced =
        PipelineModel.load(run.resolve("model").toString()).transform(Jobs.csv(Jobs.SAMPLE));
    Ended.pricing("score", Jobs.SAMPLE, "--model", output, "--out", folder.resolve("in-use.csv"))
        .succeeded();

    assertThat(byId(priced.collectAsList()))
        .isEqualTo(byId(Jobs.csv(folder.resolve("in-use.csv")).collectAsList()));
  }

  @Test
  void unknownCategoriesAndBlanksArePricedAndCounted() {
    Path file =
        Jobs.write(
            folder.resolve("new.csv"),
            "id,room_type,accommodates\n"
                + "=1+1,Lighthouse,2\n"
                + "b,,\n"
                + "c,Private room,many\n"
                + "d,Private room,900000\n");
    Ended scored =
        Ended.pricing("score", file, "--model", output, "--out", folder.resolve("a.csv"))
            .succeeded();

    assertThat(scored.err())
        .contains("lacks these columns", "1 cells of \"accommodates\"", "1 rows have a category");
    assertThat(byId(Jobs.csv(folder.resolve("a.csv")).collectAsList()))
        .containsOnlyKeys("'=1+1", "b", "c", "d")
        .allSatisfy((id, price) -> assertThat(price).isBetween(10.0, 1000.0));
  }

  @Test
  void scoringRefusesWhatItCannotDo() throws IOException {
    Path out = folder.resolve("a.csv");
    Path reviews = Jobs.write(folder.resolve("reviews.csv"), "stars,words\n1,2\n");
    Ended.pricing("score", Jobs.SAMPLE, "--model", folder, "--out", out).refused("no finished run");
    Ended.pricing("score", Jobs.SAMPLE, "--model", output, "--out", folder.resolve("a.txt"))
        .refused(".csv or .parquet");
    Ended.pricing("score", reviews, "--model", output, "--out", reviews)
        .refused("one of the inputs");
    Ended.pricing("score", reviews, "--model", output, "--out", out)
        .refused("none of the model's columns");
    Ended.pricing("score", Jobs.SAMPLE, "--model", output, "--study", "x", "--out", out)
        .refused("--study");

    Path copy = folder.resolve("copy");
    org.apache.commons.io.FileUtils.copyDirectory(run.toFile(), copy.toFile());
    Files.writeString(copy.resolve("model/metadata/part-00000"), "{}");
    Files.writeString(copy.resolve("model/stages/0_ListingEncoder/state.json"), "{}");
    Ended.pricing("score", Jobs.SAMPLE, "--model", copy, "--out", out)
        .refused("is not the file that its run stored");
    Files.writeString(copy.resolve("result.json"), "{\"formatVersion\": 99}");
    Ended.pricing("score", Jobs.SAMPLE, "--model", copy, "--out", out)
        .refused("format version 99", "Upgrade");
    assertThat(out).doesNotExist();
  }

  private static Map<String, Double> byId(List<Row> rows) {
    return rows.stream()
        .collect(Collectors.toMap(row -> row.getAs("id"), row -> Jobs.number(row, "predicted")));
  }
}
