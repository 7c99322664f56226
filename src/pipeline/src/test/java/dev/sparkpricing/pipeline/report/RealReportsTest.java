package dev.sparkpricing.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.testing.Chromium;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.OpenReport;
import dev.sparkpricing.pipeline.testing.RealData;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Breakdown;
import dev.sparkpricing.store.io.LocalStore;
import dev.sparkpricing.store.result.Assessment;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Public data that is hard to draw. */
@Tag("slow")
@ResourceLock(Chromium.LOCK)
class RealReportsTest {
  @TempDir Path folder;

  private FinishedRun run(String file, String fields) {
    return new Jobs(folder)
        .run(Jobs.LINEAR + "input: {paths: ['%s']}\n%s".formatted(RealData.file(file), fields));
  }

  private static Aggregates aggregates(FinishedRun run) {
    return Aggregates.read(new LocalStore(), run.folder());
  }

  @Test
  void junkPricesDoNotSetTheScale() {
    FinishedRun run = run("inside-airbnb/the-hague-2025", "");
    Aggregates aggregates = aggregates(run);
    double[] edges = aggregates.prices().edges();

    assertThat(edges[edges.length - 1]).isLessThan(5000);
    assertThat(aggregates.prices().above()).isPositive();
    assertThat(aggregates.pricesByCategory())
        .flatMap(Breakdown::groups)
        .isNotEmpty()
        .allMatch(group -> group.q3() < 5000);
    OpenReport.of(run).sound().close();
  }

  @Test
  void boundariesBesideTheListingsAreFound() {
    FinishedRun run = run("inside-airbnb/boston-2024", "");

    assertThat(aggregates(run).atlas().areas()).anyMatch(area -> area.name().equals("Back Bay"));
    assertThat(run.record().warnings()).noneMatch(warning -> warning.contains("geojson"));
    try (OpenReport report = OpenReport.of(run).sound()) {
      assertThat(report.titles()).contains("Price by area", "Error by area");
    }
  }

  @Test
  void theRatioStudyHasEveryZipCodeAndChartsTheWorst() {
    FinishedRun run = run("king-county/kc_house_data.csv.gz", "");
    List<Row> sales = Jobs.csv(RealData.file("king-county/kc_house_data.csv.gz")).collectAsList();
    Map<String, Long> tested =
        Jobs.csv(run.folder().testPredictions()).collectAsList().stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        sales
                            .get((int) Jobs.number(row, "source_record") - 1)
                            .<String>getAs("zipcode"),
                    Collectors.counting()));
    List<String> enough = tested.keySet().stream().filter(zip -> tested.get(zip) >= 10).toList();
    Assessment study = run.record().assessment();

    assertThat(study.areas())
        .map(Assessment.Slice::name)
        .hasSizeGreaterThan(60)
        .containsExactlyInAnyOrderElementsOf(enough);
    assertThat(study.areas())
        .allMatch(
            area ->
                area.accuracy().rows() == tested.get(area.name()) && area.ratioIntervals() != null);
    assertThat(study.unlistedAreas()).isEqualTo(tested.size() - enough.size());
    try (OpenReport report = OpenReport.of(run)) {
      assertThat(report.card("By area").locator("td:first-child .value").allTextContents())
          .containsExactlyInAnyOrderElementsOf(enough);
      assertThat(report.card("Error by area").locator("dt").first().textContent())
          .isEqualTo(
              Collections.max(
                      study.areas(),
                      Comparator.comparingDouble(area -> area.accuracy().medianError()))
                  .name());
      assertThat(report.card("By area").locator("mark").allTextContents()).contains("high");
      assertThat(report.card("Columns").textContent()).contains("1900 to 2015");
      assertThat(report.card("Coefficients").textContent())
          .contains("Left out: zipcode")
          .doesNotContain("mean price");
      assertThat(report.card("Listings by price").textContent()).contains("drawn from 21,613");
    }
  }

  @Test
  void pricesInYenAndFarIslandsFit() {
    OpenReport.of(run("inside-airbnb/summary-tokyo-2019", "")).sound().close();
  }

  @Test
  void withoutCoordinatesOrStudiesThoseSectionsAreLeftOut() {
    FinishedRun run =
        run("as-saved/dublin-ppr-2013-cp1252.csv.gz", "columns: {target: 'Price (€)'}");

    assertThat(OpenReport.file(run)).content().doesNotContainPattern("\\d+ \\w+ (Road|Avenue)");
    try (OpenReport report = OpenReport.of(run).sound()) {
      assertThat(report.sections())
          .containsExactly("answer", "drivers", "errors", "ratios", "data", "search", "run");
    }
  }
}
