package dev.sparkpricing.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.testing.Chromium;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.OpenReport;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Effect;
import dev.sparkpricing.store.io.LocalStore;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.registry.StoredRun;
import dev.sparkpricing.store.result.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The report of a run that has something for every section. */
@Tag("slow")
@ResourceLock(Chromium.LOCK)
class ReportTest {
  private static final String FIELDS =
      """
      split: {folds: 2}
      training: {effort: fast}
      studies:
        - {name: kind, target: room_type, features: [accommodates, price], classifier: {algorithm: decisionTree}}
        - {name: segments, features: [price], segments: {k: 3}}
        - {name: size, target: price, features: [accommodates, bedrooms], inference: {}}
      """;

  @TempDir static Path home;
  private static Jobs jobs;
  private static FinishedRun run;
  private static Store store;

  @TempDir Path folder;

  @BeforeAll
  static void train() {
    jobs = new Jobs(home).with(Jobs.SAMPLE);
    run = jobs.run(FIELDS);
    store = new LocalStore();
  }

  @Test
  void everySectionIsDrawnInOrder() {
    try (OpenReport report = OpenReport.of(run).sound()) {
      assertThat(report.sections())
          .containsExactly(
              "answer", "drivers", "errors", "ratios", "maps", "data", "search", "studies", "run");
      assertThat(report.titles())
          .containsSubsequence(
              "Against simple guesses",
              "What the model relies on",
              "Predicted against actual",
              "Error by area",
              "Listings by price",
              "Price by hexagon",
              "Error by hexagon");
    }
  }

  @Test
  void theAnswerHasTheFiguresOfTheRecord() {
    try (OpenReport report = OpenReport.of(run)) {
      assertThat(report.page().locator("#answer .figure").allTextContents())
          .satisfiesExactly(
              typical ->
                  assertThat(typical)
                      .isEqualTo(
                          Texts.percent(
                              run.record().assessment().overall().accuracy().medianError())),
              mean ->
                  assertThat(Double.valueOf(mean))
                      .isBetween(
                          run.record().metrics().mae() - 0.5, run.record().metrics().mae() + 0.5),
              held -> assertThat(held).isEqualTo(percent(run.record().test().coverage())),
              promoted -> assertThat(promoted).isEqualTo("Yes"));
      assertThat(report.page().locator("main").innerText()).doesNotContainPattern("\\p{Sc}");
    }
  }

  @Test
  void moneyHasTheCurrencyAndTheUnitOfTheSpec() throws IOException {
    Path page =
        Files.write(
            folder.resolve("report.html"),
            new Report(
                    run.record(),
                    Aggregates.read(store, run.folder()),
                    jobs.spec(FIELDS + "display: {currency: EUR, per: night}"))
                .html());

    try (OpenReport report = new OpenReport(page).sound()) {
      assertThat(report.page().locator("#answer .figure").nth(1).innerText()).matches("€[\\d.]+");
      assertThat(report.card("By price band").innerText()).containsPattern("€[\\d.]+ to €\\d");
      assertThat(report.page().locator("main").textContent())
          .contains("Price, in EUR per night")
          .doesNotContain("the data's currency");
    }
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  @Test
  void theEffectOfSizeRisesAsItDoesInTheSample() {
    Effect guests =
        Aggregates.read(store, run.folder()).effects().stream()
            .filter(effect -> effect.column().equals("accommodates"))
            .findFirst()
            .orElseThrow();
    List<Double> prices = guests.settings().stream().map(Effect.Setting::price).toList();
    assertThat(prices.get(prices.size() - 1)).isGreaterThan(1.2 * prices.get(0));
  }

  @Test
  void aMapZoomsAndThePageFollowsTheColourScheme() {
    try (OpenReport report = OpenReport.of(run)) {
      Locator map = report.card("Listings by price");
      String scale = map.locator(".scale").innerText();
      map.getByLabel("Zoom in").click(new Locator.ClickOptions().setClickCount(3));
      assertThat(map.locator(".scale").innerText()).isNotEqualTo(scale);
      map.getByTitle("Show everything").click();
      assertThat(map.locator(".scale").innerText()).isEqualTo(scale);

      String ink = "document.querySelector('svg text').getAttribute('fill')";
      Object light = report.page().evaluate(ink);
      report.page().emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      report.page().waitForFunction("light => " + ink + " !== light", light);
    }
  }

  @ParameterizedTest
  @CsvSource({"A4,1900,DARK", "Letter,375,LIGHT"})
  void printsEveryValueFromAnyWindow(String paper, int window, ColorScheme scheme)
      throws IOException {
    try (OpenReport report = OpenReport.of(run)) {
      Page page = report.page();
      page.setViewportSize(window, 800);
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
      page.evaluate(
          "addEventListener('beforeprint', () => window.widths ="
              + " [...document.querySelectorAll('.plot > div')].map(plot => plot.offsetWidth))");
      PrintedReport printed = PrintedReport.of(page, paper);

      assertThat(page.locator(".values").count()).isEqualTo(page.locator(".chart").count());
      assertThat(PrintedReport.expected(page, ".values:not(.drawn) dl > div"))
          .hasSizeGreaterThan(100)
          .allMatch(printed::has);
      assertThat(PrintedReport.expected(page, ".tree b, td .value")).allMatch(printed::has);
      assertThat(page.locator(".drawn dd").allTextContents())
          .isNotEmpty()
          .allMatch(value -> printed.has(value.replaceFirst(" .*", "")));
      assertThat(printed.pages().get(0))
          .contains("Canyoutrustthismodel?", "Ratiostudy")
          .doesNotContain("Whatdrivestheprice");
      assertThat(printed.pages().get(1)).contains("Whatdrivestheprice");
      assertThat((List<?>) page.evaluate("widths"))
          .isNotEmpty()
          .allMatch(width -> 280 < (int) width && (int) width < 680);
      assertThat(page.locator(".paper, .values[open]").count()).as("as it was before").isZero();
    }
  }

  @Test
  void theKeyboardReachesAndWorksEveryControl() {
    try (OpenReport report = OpenReport.of(run)) {
      Page page = report.page();
      Keyboard keys = page.keyboard();
      String controls =
          "[...document.querySelectorAll('a, button, summary, .frame:has(.zoom), pre')].filter(one"
              + " => one.checkVisibility())";
      page.evaluate(
          "window.reached = new Set(); addEventListener('focusin', event =>"
              + " reached.add(event.target))");
      for (int left = (int) page.evaluate(controls + ".length"); left > 0; left--) {
        keys.press("Tab");
      }
      assertThat(
              (List<?>)
                  page.evaluate(
                      controls
                          + ".filter(one => !reached.has(one)).map(one => one.outerHTML.slice(0,"
                          + " 80))"))
          .isEmpty();

      Locator map = report.card("Price by hexagon");
      String origin =
          "frame => echarts.getInstanceByDom(frame.querySelector('.plot')).convertToPixel('geo',"
              + " [-1.3, 46.2]).map(Math.round).join()";
      Object before = map.locator(".frame").evaluate(origin);
      map.locator(".frame").press("ArrowLeft");
      assertThat(map.locator(".frame").evaluate(origin)).isNotEqualTo(before);
      map.getByTitle("Show everything").press("Enter");
      assertThat(map.locator(".frame").evaluate(origin)).isEqualTo(before);
      assertThat(page.evaluate("document.activeElement.title")).isEqualTo("Show everything");
      map.locator("summary").press("Enter");
      assertThat(map.locator("dd").first().isVisible()).isTrue();

      Locator more = report.card("Columns").locator("[aria-expanded]");
      more.press("Enter");
      assertThat(report.card("Columns").locator("tr").last().isVisible()).isTrue();
      keys.press("Enter");
      assertThat(page.evaluate("document.activeElement.textContent"))
          .asString()
          .startsWith("Show all");
      assertThat(more.boundingBox().y).isBetween(0.0, 900.0);
    }
  }

  @Test
  void aTableSortsByItsNumbers() {
    try (OpenReport report = OpenReport.of(run)) {
      Locator areas = report.card("By area");
      Supplier<List<Double>> biases =
          () ->
              areas.locator("td:last-child .value").allTextContents().stream()
                  .map(text -> Double.valueOf(text.replace('−', '-')))
                  .toList();

      areas.locator("th button").last().press("Enter");
      assertThat(biases.get()).hasSizeGreaterThan(4).isSorted().anyMatch(bias -> bias < 0);
      areas.locator("th button").last().press("Enter");
      assertThat(biases.get()).isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(areas.locator("th").last().getAttribute("aria-sort")).isEqualTo("descending");
    }
  }

  @ParameterizedTest
  @CsvSource({"1440,LIGHT", "375,DARK"})
  void axeFindsNothing(int window, ColorScheme scheme) throws IOException {
    try (OpenReport report = OpenReport.of(run);
        InputStream axe = getClass().getResourceAsStream("/axe.min.js")) {
      Page page = report.page();
      page.setViewportSize(window, 800);
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
      report.card("Price by hexagon").locator("summary").click();
      page.evaluate(new String(axe.readAllBytes(), StandardCharsets.UTF_8) + ";0");

      assertThat(
              (List<?>)
                  page.evaluate(
                      "async () => (await axe.run({preload: false})).violations.map(fault =>"
                          + " fault.id + ': ' + fault.nodes[0].html +"
                          + " fault.nodes[0].failureSummary)"))
          .isEmpty();
    }
  }

  @Test
  void executorsAreChartedOnlyWhereThereWereAny() throws IOException {
    Execution local = run.record().execution();
    Execution cluster =
        new Execution(
            local.startedAt(),
            local.finishedAt(),
            local.steps(),
            List.of(new Execution.Executors(1, 1), new Execution.Executors(2, 3)),
            local.sparkJobs(),
            local.sparkStages(),
            local.plan(),
            Map.of());
    Path page =
        Files.write(
            folder.resolve("report.html"),
            new Report(run.record().with(cluster), Aggregates.NONE, jobs.spec(FIELDS)).html());

    assertThat(OpenReport.file(run)).content().doesNotContain("Executors over time");
    try (OpenReport report = new OpenReport(page)) {
      assertThat(report.tooltip(report.card("Executors over time").locator(".chart")))
          .contains("Executors");
    }
  }

  @Test
  void theStoredFilesHoldAllThatThePageShows() throws IOException {
    StoredRun stored = StoredRun.find(store, jobs.output().toString());
    String again =
        new String(
            new Report(stored.record(), Aggregates.read(store, run.folder()), stored.spec()).html(),
            StandardCharsets.UTF_8);

    // The last section has the run's times, which went on after the page was drawn.
    String last = "<section id=\"run\">";
    assertThat(Files.readString(OpenReport.file(run)))
        .startsWith(again.substring(0, again.indexOf(last)));
  }

  @Test
  void keysInTheSpecAreNotShown() {
    String spec =
        """
        input: {paths: ['https://data.test/a.csv?signature=opensesame']}
        spark: {conf: {spark.hadoop.my.login: opensesame, spark.sql.shuffle.partitions: '77'}}
        """;
    assertThat(new Report(run.record(), Aggregates.NONE, jobs.spec(spec)).html())
        .asString()
        .contains("https://data.test/a.csv", "spark.hadoop.my.login", "77")
        .doesNotContain("opensesame");
  }

  @Test
  void statusNamesTheReportAndTheCommandFetchesIt() {
    Path copy = folder.resolve("copy.html");
    assertThat(run.result().report()).isEqualTo(OpenReport.file(run).toString());
    assertThat(Ended.pricing("report", jobs.output(), "--out", copy).succeeded().out())
        .contains("copy.html");
    assertThat(copy).hasSameBinaryContentAs(OpenReport.file(run));
  }

  @Test
  void theCommandRefusesWhatItCannotDo() throws IOException {
    Path out = folder.resolve("copy.html");
    Ended.pricing("report", folder, "--out", out).refused("OUTPUT_PATH", "no finished run");
    Ended.pricing("report", jobs.output(), "--out", folder.resolve("a.csv")).refused(".html");

    Path damaged = folder.resolve("damaged");
    FileUtils.copyDirectory(OpenReport.file(run).getParent().toFile(), damaged.toFile());
    Files.writeString(damaged.resolve("report.html"), "<p>Another page");
    Ended.pricing("report", damaged, "--out", out).refused("is not the file that its run stored");
    assertThat(out).doesNotExist();
  }

  @Test
  void aRunThatStoredNoReportGetsOneFromItsRecord() {
    Path page = folder.resolve("old.html");
    Path old = Jobs.ROOT.resolve("src/pipeline/src/test/resources/stored/1/out");
    assertThat(Ended.pricing("report", old, "--out", page).succeeded().err())
        .contains("stored no report");
    try (OpenReport report = new OpenReport(page).sound()) {
      assertThat(report.sections()).contains("answer", "studies").doesNotContain("maps");
    }
  }
}
