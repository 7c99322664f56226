package dev.sparkpricing.pipeline.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.model.metrics.ClassReport;
import dev.sparkpricing.model.metrics.RatioIntervals;
import dev.sparkpricing.model.metrics.RatioStandard;
import dev.sparkpricing.model.metrics.RatioStudy;
import dev.sparkpricing.model.metrics.TestPrediction;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.result.InferenceReport;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.StudyReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Beside statsmodels, scikit-learn and assesspy; make_reference.py wrote the data and their
 * answers.
 */
@Tag("slow")
class ReferenceTest {
  private static final Path FOLDER = Jobs.ROOT.resolve("src/pipeline/src/test/resources/reference");

  @TempDir static Path folder;
  private static Jobs jobs;
  private static RunRecord record;
  private static JsonNode reference;

  @BeforeAll
  static void fit() throws IOException {
    reference = Json.MAPPER.readTree(FOLDER.resolve("reference.json").toFile());
    jobs = new Jobs(folder).with(FOLDER.resolve("flats.csv"));
    record =
        jobs.run(
                Jobs.LINEAR
                    + """
                    studies:
                      - {name: pooled, features: [beds, bedrooms, northing, city], inference: {}}
                      - {name: by-city, features: [beds, bedrooms], inference: {by: city, level: 0.9}}
                    """)
            .record();
  }

  private static void assertSixDigits(String what, JsonNode expected, double... actual) {
    List<JsonNode> values =
        expected.isArray() ? expected.valueStream().toList() : List.of(expected);
    assertThat(values).as(what).hasSize(actual.length).allMatch(JsonNode::isNumber);
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i])
          .as("%s [%d]", what, i)
          .isCloseTo(values.get(i).asDouble(), withinPercentage(5e-5));
    }
  }

  @Test
  void theRatioStudyAgreesWithAssesspy() {
    List<TestPrediction> rows = new ArrayList<>();
    for (Row row : Jobs.csv(FOLDER.resolve("flats.csv")).collectAsList()) {
      rows.add(
          new TestPrediction(
              Jobs.number(row, "price"),
              90 + 18 * Jobs.number(row, "bedrooms"),
              1,
              true,
              rows.size()));
    }
    RatioStudy study = RatioStudy.of(rows);
    RatioIntervals intervals = RatioIntervals.of(rows, 1).orElseThrow();

    assertSixDigits(
        "PRB's interval",
        reference.at("/ratioIntervals/prb"),
        intervals.low().prb(),
        intervals.high().prb());
    // Two bootstraps agree only to within their own noise.
    for (RatioStandard measure : List.of(RatioStandard.COD, RatioStandard.PRD)) {
      JsonNode ends = reference.get("ratioIntervals").get(measure.name().toLowerCase(Locale.ROOT));
      assertThat(new double[] {measure.of(intervals.low()), measure.of(intervals.high())})
          .containsExactly(
              new double[] {ends.get(0).asDouble(), ends.get(1).asDouble()},
              within(0.12 * (ends.get(1).asDouble() - ends.get(0).asDouble())));
    }
    assertThat(study.medianRatio())
        .isBetween(intervals.low().medianRatio(), intervals.high().medianRatio());
    assertSixDigits(
        "ratios",
        reference.get("ratios"),
        study.medianRatio(),
        study.cod(),
        study.prd(),
        study.prb());
  }

  @ParameterizedTest
  @CsvSource({"MEDIAN_RATIO,med_ratio", "COD,cod", "PRD,prd", "PRB,prb"})
  void theAcceptedRangesAreThoseOfAssesspy(RatioStandard measure, String name) {
    assertThat(reference.get("ratioVerdicts").get(name).properties())
        .hasSize(6)
        .allSatisfy(
            verdict -> {
              double value = Double.parseDouble(verdict.getKey());
              assertThat(measure.side(new RatioStudy(value, value, value, value)) == 0)
                  .isEqualTo(verdict.getValue().asBoolean());
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void leastSquaresAgreesWithStatsmodels(int index) {
    StudyReport study = record.studies().get(index);
    List<Row> scored = jobs.score(jobs.input(), "--study", study.name());

    assertThat(study.inference().fits()).hasSize(reference.get(study.name()).size());
    assertThat(study.notes()).singleElement().asString().startsWith("14 of 240 rows were left out");
    assertThat(scored.get(16).<String>getAs("predicted")).as("a row with a blank").isNull();
    for (int group = 0; group < study.inference().fits().size(); group++) {
      InferenceReport.Fit fit = study.inference().fits().get(group);
      JsonNode expected = reference.get(study.name()).get(group);
      assertThat(fit.rows()).isEqualTo(expected.get("rows").asLong());
      assertSixDigits("R2", expected.get("r2"), fit.r2());
      assertSixDigits("adjusted R2", expected.get("adjustedR2"), fit.adjustedR2());
      assertSixDigits(
          "residual error", expected.get("residualStandardError"), fit.residualStandardError());
      assertThat(fit.coefficients()).hasSize(expected.get("coefficients").size());
      for (InferenceReport.Coefficient term : fit.coefficients()) {
        assertSixDigits(
            term.feature(),
            expected.get("coefficients").get(term.feature()),
            term.estimate(),
            term.standardError(),
            term.t(),
            term.pValue(),
            term.interval().low(),
            term.interval().high());
      }
      assertThat(expected.get("scored")).hasSize(5);
      expected
          .get("scored")
          .forEachEntry(
              (row, values) ->
                  assertSixDigits(
                      "row " + row,
                      values,
                      Stream.of("predicted", "low", "high", "mean_low", "mean_high")
                          .mapToDouble(
                              column -> Jobs.number(scored.get(Integer.parseInt(row)), column))
                          .toArray()));
    }
  }

  @Test
  void theClassReportAgreesWithScikitLearn() {
    String[] actual = reference.at("/classes/actual").asText().split(" ");
    String[] predicted = reference.at("/classes/predicted").asText().split(" ");
    JsonNode expected = reference.at("/classes/report");

    ClassReport report =
        ClassReport.of(
            IntStream.range(0, actual.length)
                .mapToObj(i -> new ClassReport.Count(actual[i], predicted[i], 1))
                .toList());

    assertThat(report.confusion())
        .isDeepEqualTo(
            Json.MAPPER.convertValue(reference.at("/classes/confusion"), long[][].class));
    assertSixDigits("accuracy", expected.get("accuracy"), report.accuracy());
    assertSixDigits("macro F1", expected.at("/macro avg/f1-score"), report.macroF1());
    assertSixDigits("weighted F1", expected.at("/weighted avg/f1-score"), report.weightedF1());
    assertThat(report.classes()).hasSize(5);
    for (ClassReport.ClassScores scores : report.classes()) {
      JsonNode theirs = expected.get(scores.label());
      assertSixDigits(scores.label(), theirs.get("precision"), scores.precision());
      assertSixDigits(scores.label(), theirs.get("recall"), scores.recall());
      assertSixDigits(scores.label(), theirs.get("f1-score"), scores.f1());
      assertThat(scores.support()).isEqualTo(theirs.get("support").asLong());
    }
  }
}
