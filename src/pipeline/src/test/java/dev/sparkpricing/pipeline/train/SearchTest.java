package dev.sparkpricing.pipeline.train;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.pipeline.features.FeatureSelection;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.Predicts;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.SearchReport;
import dev.sparkpricing.store.result.Weight;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SearchTest {
  @TempDir Path folder;
  private final Random random = new Random(4);
  private Jobs jobs;

  @BeforeEach
  void writeListings() {
    jobs =
        new Jobs(folder)
            .with(
                "id,size,kind,price",
                400,
                i -> {
                  int size = 20 + random.nextInt(100);
                  return "%d,%s,%s,%.2f"
                      .formatted(
                          i,
                          i % 40 == 0 ? "" : size,
                          i % 3 == 0 ? "room" : "flat",
                          30
                              * Math.exp(
                                  0.015 * size
                                      + (i % 3 == 0 ? 0 : 0.3)
                                      + 0.1 * random.nextGaussian()));
                });
  }

  private RunRecord run(String candidates) {
    return jobs.run("split: {folds: 2}\ntraining: {candidates: [" + candidates + "]}").record();
  }

  private SearchReport search(String fields) {
    PricingJobSpec spec = jobs.spec(fields);
    Listings listings = jobs.prepare(fields).listings();
    CandidateSearch search = new CandidateSearch(spec.trainingOrDefault());
    return search
        .run(
            listings,
            FeatureSelection.choose(
                    listings, spec.featuresOrDefault(), search.reservedColumns(listings))
                .encoder())
        .report();
  }

  /** The run's metrics come from the stored model and raw rows; the candidate's, from memory. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm: linear, scaling: standard, grid: {regParam: [0.01], elasticNetParam: [0.5]}",
        "algorithm: glm, grid: {family: [gamma], link: [log]}",
        "algorithm: decisionTree, learn: price",
        "algorithm: randomForest, scaling: minMax",
        "algorithm: gbt, grid: {maxIter: [3]}",
        "algorithm: isotonic",
        "algorithm: survival",
        "algorithm: xgboost",
        "algorithm: xgboost, learn: price, grid: {learning_rate: [0.3]}"
      })
  void everyAlgorithmLearnsExplainsAndSurvivesBeingStored(String candidate) {
    RunRecord record = run("{" + candidate + "}");

    CandidateReport report = record.search().candidates().get(0);
    assertThat(record.metrics().logMae())
        .isCloseTo(report.test().logMae(), within(1e-9))
        .isLessThan(0.6 * record.baseline().logMae());
    assertThat(report.folds()).hasSize(2);
    assertThat(report.training().logMae()).isPositive();
    assertThat(report.seconds()).isPositive();
    assertThat(
            requireNonNullElse(
                report.explanation().coefficients(), report.explanation().importances()))
        .map(Weight::feature)
        .contains("size");
  }

  @ParameterizedTest
  @ValueSource(strings = {"effort: fast", "candidates: [{algorithm: xgboost}]"})
  void treesLearnHowTheColumnsOfANarrowTableActTogether(String training) {
    jobs.with(
        "id,north,east,price",
        400,
        i -> {
          double north = random.nextDouble(-1, 1);
          double east = random.nextDouble(-1, 1);
          double price = 100 * Math.exp(north * east + 0.05 * random.nextGaussian());
          return "%d,%.3f,%.3f,%.2f".formatted(i, north, east, price);
        });

    RunRecord record = jobs.run("split: {folds: 2}\ntraining: {" + training + "}").record();

    // No sum of a curve for each column beats the baseline here.
    assertThat(record.metrics().logMae()).isLessThan(0.6 * record.baseline().logMae());
  }

  @Test
  void theTestRowsPricesHaveNoSayInTheChoice() {
    String fields =
        "split: {by: column, column: side, folds: 2}\n"
            + "training: {metric: r2, candidates: [{algorithm: linear, grid: {regParam: [1000]}},"
            + " {algorithm: linear}]}";
    jobs.with(
        "side,size,price",
        200,
        i ->
            i % 4 == 0
                ? "test,%d,%d".formatted(i % 50 * 3, 200 - i % 50 * 2)
                : "train,%d,%d".formatted(i % 50 * 3, 100 + i % 50 * 2 + i % 37));

    SearchReport report = search(fields);

    assertThat(report.winner()).isEqualTo("linear-2");
    assertThat(report.candidates().get(1).test().r2())
        .isLessThan(report.candidates().get(0).test().r2());
  }

  @Test
  void aFailingCandidateOrGridPointIsReportedAndTheRestGoOn() {
    RunRecord record =
        run(
            "{algorithm: glm, name: odd, grid: {family: [binomial]}}, {algorithm: glm, grid:"
                + " {family: [binomial, gaussian]}}");

    assertThat(record.search().winner()).isEqualTo("glm");
    assertThat(record.search().candidates().get(0).error()).contains("Binomial");
    assertThat(record.warnings())
        .anyMatch(warning -> warning.startsWith("The candidate odd failed"))
        .anyMatch(warning -> warning.startsWith("1 of the 2 grid points of glm failed"));
    assertThatThrownBy(() -> run("{algorithm: glm, grid: {family: [binomial]}}"))
        .isInstanceOf(UserFault.class)
        .hasMessageContaining("No candidate gave a model");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          linear       | regparam: [1]                    | Did you mean "regParam"?
          linear       | elasticNetParam: [0, 2]          | elasticNetParam: 2 is not a valid value
          linear       | labelCol: [a]                    | is not a parameter
          randomForest | maxDepth: [2.5]                  | maxDepth: 2.5 is not a valid value
          gbt          | maxIter: [151]                   | algorithm: xgboost
          xgboost      | maxdepth: [3]                    | Did you mean "max_depth"?
          xgboost      | eta: [0.1], learning_rate: [0.2] | twice
          """)
  void aGridIsCheckedWithoutData(String algorithm, String grid, String words) {
    Training training =
        jobs.spec(
                "training: {candidates: [{algorithm: %s, grid: {%s}}]}".formatted(algorithm, grid))
            .trainingOrDefault();

    assertThatThrownBy(() -> new CandidateSearch(training))
        .isInstanceOf(UserFault.class)
        .hasMessageContainingAll("spec.training.candidates[0].grid", words);
  }

  @ParameterizedTest
  @CsvSource({
    "decisionTree,maxDepth,4",
    "gbt,maxIter,4",
    "randomForest,maxDepth,4",
    "randomForest,maxDepth,11"
  })
  void aSmallModelReadOffALargeOneEqualsItsOwnFit(String algorithm, String size, int large) {

    List<CandidateReport> reports =
        search(
                "split: {folds: 2}\ntraining: {candidates: [{algorithm: %1$s, grid: {%2$s: [2, %3$d]}}, {algorithm: %1$s, grid: {%2$s: [2]}}]}"
                    .formatted(algorithm, size, large))
            .candidates();

    assertThat(reports.get(0).trials().get(0).crossValidated().logMae())
        .isCloseTo(reports.get(1).crossValidated().logMae(), within(1e-12))
        .isNotEqualTo(reports.get(0).trials().get(1).crossValidated().logMae());
  }

  @ParameterizedTest
  @ValueSource(ints = {34, 1200})
  void treesTakeMoreCategoriesThanBinsAndFewerRowsThanBins(int rows) {
    jobs.with(
        "id,neighbourhood,size,price",
        rows,
        i ->
            "%d,part %d,%d,%d"
                .formatted(i, i % 221, i % 7, 50 + i % 221 + 9 * (i % 7) + random.nextInt(60)));
    for (String features : List.of("{}", "{only: [neighbourhood, size]}")) {
      SearchReport report =
          search(
              "split: {folds: 2}\ncolumns: {types: {neighbourhood: category}}\nfeatures: "
                  + features
                  + "\n"
                  + "training: {candidates: [{algorithm: decisionTree}, {algorithm: randomForest},"
                  + " {algorithm: gbt, grid: {maxIter: [2]}}]}");

      assertThat(report.candidates())
          .hasSize(3)
          .allMatch(candidate -> candidate.error() == null && candidate.test() != null);
    }
  }

  @Test
  void collinearAndConstantColumnsDoNotStopALinearModel() {
    jobs.with(
        "above,below,living,same,price",
        300,
        i ->
            "%d,%d,%d,1,%d"
                .formatted(
                    i % 31,
                    i % 17,
                    i % 31 + i % 17,
                    50 + 3 * (i % 31) + 5 * (i % 17) + random.nextInt(40)));

    RunRecord record = run("{algorithm: linear, learn: price}, {algorithm: glm}");

    assertThat(record.features().leftOut()).containsKey("same");
    assertThat(record.search().candidates()).map(Predicts::of).containsOnly(Predicts.MEAN);
    assertThat(record.search().candidates())
        .allMatch(candidate -> candidate.error() == null && candidate.test().r2() > 0.8);
  }

  @Test
  void theBestCrossValidatedCandidateWinsAndAWildPredictionIsHeldAndCounted() {
    RunRecord record = run("{algorithm: decisionTree, grid: {maxDepth: [1]}}, {algorithm: linear}");
    Path wild = Jobs.write(folder.resolve("wild.csv"), "size,kind\n900000,flat\n");

    assertThat(record.search().winner()).isEqualTo("linear");
    assertThat(record.predicts()).isEqualTo(Predicts.MEDIAN);
    assertThat(
            Ended.pricing("score", wild, "--model", jobs.output(), "--out", folder.resolve("a.csv"))
                .succeeded()
                .err())
        .contains("1 predictions were held");
  }

  @Test
  void boostedTreesRunTheirMostRounds() {
    RunRecord record = run("{algorithm: gbt, grid: {maxIter: [150], maxDepth: [1]}}");

    assertThat(record.metrics().logMae()).isLessThan(record.baseline().logMae() / 2);
  }

  @Test
  void survivalSeesThroughACap() {
    jobs.with(
        "id,size,price",
        600,
        i ->
            "%d,%d,%.2f"
                .formatted(
                    i,
                    i * 7 % 100,
                    Math.min(
                        150, 50 * Math.exp(0.02 * (i * 7 % 100) + 0.2 * random.nextGaussian()))));

    List<CandidateReport> reports =
        search(
                """
                prepare: [{derive: {name: capped, sql: price >= 150}}]
                split: {folds: 2}
                training: {candidates: [{algorithm: survival, censored: capped}, {algorithm: survival}]}
                """)
            .candidates();

    assertThat(reports.get(0).explanation().coefficients().get(0).value())
        .isCloseTo(0.02, within(0.002));
    assertThat(reports.get(1).explanation().coefficients().get(0).value()).isLessThan(0.015);
  }

  @Test
  void xgboostGivesARowTheSamePriceAloneAndInABatch() {
    jobs.with(
        "a,b,c,d,e,f,price",
        300,
        i ->
            "%s,0,%d,%d,%d,%d,%d"
                .formatted(
                    i % 3 == 0 ? "" : i % 3 - 1,
                    i % 11 / 10,
                    i % 13 / 12,
                    i % 17 / 16,
                    i,
                    50 + 40 * (i % 3) + random.nextInt(30)));
    run("{algorithm: xgboost}");

    List<Row> batch = jobs.score(jobs.input());
    List<Row> alone =
        jobs.score(Jobs.write(folder.resolve("one.csv"), "a,b,c,d,e,f\n0,0,0,0,0,1\n"));

    assertThat(Jobs.number(alone.get(0), "predicted"))
        .isEqualTo(Jobs.number(batch.get(1), "predicted"))
        .isBetween(90.0, 120.0);
    assertThat(Jobs.number(batch.get(0), "predicted"))
        .as("a blank is not a zero")
        .isBetween(50.0, 80.0);
  }
}
