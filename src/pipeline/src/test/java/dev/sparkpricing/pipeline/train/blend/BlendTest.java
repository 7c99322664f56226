package dev.sparkpricing.pipeline.train.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.model.blend.BoosterTask;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.BlendReport;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.Weight;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BlendTest {
  private static final String SIDES = "split: {by: column, column: side, folds: 3}\n";
  private static final String FAST = SIDES + "training: {effort: fast}\n";

  @TempDir Path folder;

  /** Rooms are priced closely and villas loosely. A view shows only in the title. */
  private Jobs listings(int rows, IntToDoubleFunction factor) {
    SplittableRandom random = new SplittableRandom(6);
    return new Jobs(folder)
        .with(
            "id,side,title,room_type,district,label,latitude,longitude,price",
            rows,
            i -> {
              boolean view = random.nextBoolean();
              boolean villa = random.nextBoolean();
              double north = random.nextDouble();
              double east = random.nextDouble();
              double log =
                  (view ? 0.6 : 0)
                      + (villa ? 0.5 : 0)
                      + 0.4 * Math.sin(9 * north)
                      + (villa ? 0.3 : 0.05) * random.nextGaussian();
              return String.format(
                  Locale.ROOT,
                  "%d,%s,a quiet place with %s by road %d,%s,%s,tag %d,%.5f,%.5f,%.2f",
                  i,
                  i % 4 == 0 ? "test" : "train",
                  view ? "seaview" : "parking",
                  random.nextInt(9000),
                  villa ? "Villa" : "Room",
                  east < 0.5 ? "West" : "East",
                  random.nextInt(150),
                  48 + north / 10,
                  2 + east / 10,
                  100 * Math.exp(log) * factor.applyAsDouble(i));
            });
  }

  private static List<Row> predictions(FinishedRun run) {
    return Jobs.csv(run.folder().testPredictions()).collectAsList();
  }

  @Test
  void readsTitlesAndPlacesWidensHardRangesAndLeavesJunkOut() {
    Jobs jobs = listings(2000, i -> i % 101 == 7 ? 900 : 1);
    RunRecord record = jobs.run(SIDES + "training: {rangeLevel: 0.9}").record();
    Assessment assessment = record.assessment();

    assertThat(record.search().blend().junkRows()).isEqualTo(15);
    assertThat(record.warnings()).singleElement().asString().contains("kept out of training: 15");
    assertThat(assessment.withoutJunk().accuracy().rows()).isEqualTo(495);
    // The noise alone gives 0.14; without the title it would be above 0.3.
    assertThat(assessment.withoutJunk().accuracy().logMae()).isLessThan(0.17);
    assertThat(assessment.withoutJunk().accuracy().coverage()).isBetween(0.86, 0.96);
    assertThat(assessment.localBaseline().columns()).containsExactly("district", "room_type");
    assertThat(assessment.localBaseline().metrics().logMae())
        .isBetween(record.metrics().logMae(), record.baseline().logMae() - 0.02);
    assertThat(assessment.areas())
        .map(Assessment.Slice::name)
        .containsExactlyInAnyOrder("East", "West");
    assertThat(assessment.bands())
        .map(band -> band.accuracy().rows())
        .containsExactly(100L, 100L, 100L, 100L, 100L);

    List<Weight> importances = record.search().candidates().get(0).explanation().importances();
    assertThat(importances.subList(0, 3))
        .map(Weight::feature)
        .containsExactlyInAnyOrder("title", "room_type", "latitude and longitude");
    assertThat(importances)
        .filteredOn(weight -> weight.feature().equals("label"))
        .singleElement()
        .matches(weight -> weight.value() < 0.03);

    Map<Object, Double> widths =
        jobs.score(jobs.input()).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.getAs("room_type"),
                    Collectors.averagingDouble(
                        row -> Math.log(Jobs.number(row, "high") / Jobs.number(row, "low")))));
    assertThat(widths.get("Villa")).isGreaterThan(2 * widths.get("Room"));
    assertThat(
            org.apache.commons.io.FileUtils.listFiles(
                jobs.output().toFile(), new String[] {"json", "csv"}, true))
        .allSatisfy(file -> assertThat(file).content().doesNotContain("seaview"));
  }

  @Test
  void neitherTestPricesNorTheOrderOfRowsChangeAPrediction() throws java.io.IOException {
    Map<Object, String> first = byId(listings(400, i -> 1).run(FAST));
    Jobs jobs = listings(400, i -> i % 4 == 0 ? 1 + i % 50 : 1);
    List<String> lines = new ArrayList<>(Files.readAllLines(jobs.input()));
    Collections.reverse(lines.subList(1, lines.size()));

    assertThat(byId(jobs.with(String.join("\n", lines) + "\n").run(FAST)))
        .hasSize(100)
        .isEqualTo(first);
  }

  private static Map<Object, String> byId(FinishedRun run) {
    return predictions(run).stream()
        .collect(
            Collectors.toMap(
                row -> row.getAs("id"),
                row -> row.getAs("predicted") + " " + row.getAs("low") + " " + row.getAs("high")));
  }

  @Test
  void withShuffledPricesTheRunSaysThatItIsNoBetter() {
    SplittableRandom random = new SplittableRandom(1);
    RunRecord record =
        new Jobs(folder)
            .with(
                "id,side,beds,label,price",
                800,
                i ->
                    "%d,%s,%d,tag %d,%d"
                        .formatted(
                            i,
                            i % 4 == 0 ? "test" : "train",
                            i % 7,
                            i % 90,
                            random.nextInt(50, 300)))
            .run(FAST)
            .record();

    assertThat(record.metrics().logMae()).isGreaterThan(0.98 * record.baseline().logMae());
    assertThat(record.warnings()).singleElement().asString().contains("no better than");
  }

  @Test
  void theBestEffortSearchesFurther() {
    BlendReport blend =
        listings(200, i -> 1)
            .run("split: {folds: 2}\ntraining: {effort: best}")
            .record()
            .search()
            .blend();

    assertThat(blend.parts()).hasSize(5).map(BlendReport.Part::params).doesNotHaveDuplicates();
    assertThat(blend.parts().stream().mapToDouble(BlendReport.Part::weight).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void treesThatAreOutOfTimeStillGiveAModel() {
    TrainingRows rows =
        new TrainingRows(
            IntStream.range(0, 200).mapToObj(i -> new double[] {i}).toArray(double[][]::new),
            IntStream.range(0, 200).map(i -> i % 2).toArray(),
            IntStream.range(0, 200).mapToDouble(i -> i / 100.0).toArray(),
            DoubleStream.generate(() -> 1).limit(200).toArray());
    BoosterTask task =
        new BoosterTask(
            new int[] {0}, rows.logPrices(), Map.of(Boosting.ROUNDS, 30, Boosting.PATIENCE, 0), 0);

    assertThat(task.learn(rows, 0).trees().rounds()).isEqualTo(30);
    assertThat(task.within(Duration.ZERO).learn(rows, 0).trees().rounds()).isEqualTo(1);
    RunRecord record =
        listings(400, i -> 1)
            .run(SIDES + "training: {effort: best, timeBudgetSeconds: 1}")
            .record();
    assertThat(record.metrics().logMae()).isLessThan(record.baseline().logMae());
  }

  @Test
  void theFewestRowsOneTextColumnAndEqualPricesGiveAModel() {
    RunRecord record =
        new Jobs(folder)
            .with(
                "description,price",
                40,
                i -> "a long text of many plain words about flat number %d,80".formatted(i))
            .run("columns: {types: {description: text}}")
            .record();

    assertThat(record.features().used()).containsExactly("description");
    assertThat(record.metrics().mae()).isLessThan(0.01);
  }
}
