package dev.sparkpricing.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.testing.Chromium;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.OpenReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Names and values that look like code stay text, and private ones stay out. */
@Tag("slow")
@ResourceLock(Chromium.LOCK)
class UsersTextTest {
  private static final String KIND = "</script><i id=made>kind";
  private static final String SIZE = "=${size}{c}<!--";
  private static final List<String> KINDS =
      List.of("<img id=made src=x>新宿区", "{a|b} {{7*7}} @if(x)", "=1+1\"><b id=made>");
  private static final List<String> AREAS =
      List.of("</script><script>alert(1)</script>", "<svg id=made onload=alert(2)>");

  @TempDir static Path folder;
  private static FinishedRun run;

  @BeforeAll
  static void train() {
    Random random = new Random(7);
    Jobs jobs =
        new Jobs(folder)
            .with(
                "id,host_name,description,latitude,longitude,%s,%s,price".formatted(KIND, SIZE),
                400,
                row ->
                    "@%d,Hostname%d,A secretword%d in a long sentence that goes on about the view from the flat,%s,%s,\"%s\",%d,%d"
                        .formatted(
                            row,
                            row % 3,
                            row,
                            50.01 + 0.08 * random.nextDouble(),
                            4.01 + 0.18 * random.nextDouble(),
                            KINDS.get(row % 3).replace("\"", "\"\""),
                            row % 7,
                            50 + 40 * (row % 3) + 10 * (row % 7) + random.nextInt(30)));
    Jobs.write(
        folder.resolve("areas.geojson"),
        IntStream.range(0, 2)
            .mapToObj(
                area ->
                    """
                    {"type": "Feature", "properties": {"owner": "Ownername", "name": %s}, "geometry": {"type": "Polygon",
                     "coordinates": [[[4.%2$d, 50], [4.%3$d, 50], [4.%3$d, 50.1], [4.%2$d, 50.1], [4.%2$d, 50]]]}}
                    """
                        .formatted(new TextNode(AREAS.get(area)), area, area + 1))
            .collect(Collectors.joining(",", "{\"features\": [", "]}")));
    run =
        jobs.run(
            """
            split: {folds: 2}
            training: {effort: fast}
            studies:
              - {name: kind, target: '%1$s', features: ['%2$s', price], classifier: {algorithm: decisionTree}}
              - {name: size, target: price, features: ['%1$s', '%2$s'], inference: {}}
            output: {path: out, export: {format: csv}}
            """
                .formatted(KIND, SIZE));
    assertThat(run.record().studies()).allMatch(study -> study.error() == null);
  }

  @Test
  void markupIsShownAsItWasWritten() {
    try (OpenReport report = OpenReport.of(run).sound()) {
      assertThat(report.tooltip(report.card("Price by area").locator(".chart")))
          .containsAnyOf(AREAS.toArray(String[]::new));
      assertThat(report.page().locator("td").allInnerTexts())
          .contains(KIND, SIZE)
          .containsAll(KINDS);
      assertThat(report.page().locator("svg text").allTextContents()).containsAll(KINDS);
      assertThat(report.page().locator("#made, img").count()).isZero();
      assertThat(report.page().locator("script").count()).isEqualTo(2);
    }
  }

  @Test
  void aSavedTableKeepsItsTextAsText() {
    try (OpenReport report = OpenReport.of(run)) {
      Path file =
          report
              .page()
              .waitForDownload(() -> report.card("Classes").getByText("Save as CSV").click())
              .path();
      List<Row> classes = Jobs.csv(file).collectAsList();

      assertThat(classes)
          .map(row -> row.getString(0))
          .containsExactlyInAnyOrder(KINDS.get(0), KINDS.get(1), "'" + KINDS.get(2));
      assertThat(classes.stream().mapToDouble(row -> Jobs.number(row, "Test listings")).sum())
          .isEqualTo((double) run.record().test().testRows());
    }
  }

  @Test
  void noPersonalCellOrFreeTextIsInThePageOrItsAggregates() {
    Path page = OpenReport.file(run);
    for (Path file : List.of(page, page.resolveSibling("aggregates.json"))) {
      assertThat(file)
          .content()
          .contains("made")
          .doesNotContainIgnoringCase("Hostname", "secretword", "Ownername");
    }
  }

  @Test
  void noCellOrHeaderOfAStoredCsvIsAFormula() throws IOException {
    try (Stream<Path> stored = Files.walk(OpenReport.file(run).getParent())) {
      List<Path> files = stored.filter(file -> file.toString().endsWith(".csv")).toList();
      assertThat(files)
          .hasSizeGreaterThan(2)
          .allSatisfy(
              file -> assertThat(file).content().doesNotContainPattern("(?m)(^|,)\"?[=+@]"));
    }
    assertThat(Jobs.csv(run.folder().prepared()).columns()).contains("'" + SIZE);
  }
}
