package dev.sparkpricing.pipeline.train.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.model.blend.BoosterTask;
import dev.sparkpricing.model.blend.ResidualRow;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.train.Refit;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.store.result.BlendReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ShardsTest {
  /** Room for about a tenth of the training rows. */
  private static final long FEW_CELLS = 12_000;

  private static final String SIDES = "split: {by: column, column: side, folds: 3}\n";

  @TempDir Path folder;
  private PricingJobSpec spec;
  private Listings listings;

  /** The price ripples with the product of two columns, which takes many rows to learn. */
  @BeforeEach
  void writeListings() {
    SplittableRandom random = new SplittableRandom(3);
    Jobs jobs =
        new Jobs(folder)
            .with(
                "id,side,size,age,price",
                8000,
                i -> {
                  double size = random.nextDouble();
                  double age = random.nextDouble();
                  double log = 0.5 * Math.sin(14 * size * age) + 0.03 * random.nextGaussian();
                  return String.format(
                      Locale.ROOT,
                      "%d,%s,%.4f,%.4f,%.2f",
                      i,
                      i % 4 == 0 ? "test" : "train",
                      size,
                      age,
                      100 * Math.exp(log) * (i % 200 == 1 ? 5000 : 1));
                });
    spec = jobs.spec(SIDES + "training: {effort: fast}");
    listings = jobs.prepare(SIDES).listings();
  }

  private Trained train(Listings rows) {
    BlendTrainer trainer =
        new BlendTrainer(spec.trainingOrDefault(), null, FEW_CELLS, System::nanoTime);
    return trainer.run(rows, trainer.features(rows, spec.featuresOrDefault()).encoder());
  }

  private List<Row> predictions(PipelineModel model) {
    return model
        .transform(listings.test())
        .orderBy("id")
        .select("price", "predicted", "low", "high")
        .collectAsList();
  }

  @Test
  void everyRowIsLearnedFromOrCountedAndPartitionsChangeNothing() throws IOException {
    Trained trained = train(listings);
    BlendReport blend = trained.report().blend();
    String path = folder.resolve("model").toString();
    trained.model().save(path);
    List<Row> predictions = predictions(PipelineModel.load(path));
    double error =
        predictions.stream()
            .mapToDouble(row -> Math.abs(Math.log(row.getDouble(0) / row.getDouble(1))))
            .average()
            .orElseThrow();
    long covered =
        predictions.stream()
            .filter(
                row -> row.getDouble(2) <= row.getDouble(0) && row.getDouble(0) <= row.getDouble(3))
            .count();

    assertThat(blend.junkRows()).isEqualTo(40);
    assertThat(blend.rows()).isEqualTo(5960);
    assertThat(blend.shards().rows()).isGreaterThan(5000);
    assertThat(blend.shards().kept()).isGreaterThan(3);
    assertThat(trained.warnings()).singleElement().asString().contains("kept out of training: 40");
    double crossValidated = trained.report().candidates().get(0).crossValidated().logMae();
    assertThat(crossValidated).isLessThan(0.8 * blend.shards().before().logMae());
    assertThat(error).isLessThan(crossValidated);
    assertThat(covered / 2000.0).isBetween(0.75, 0.95);

    Listings scattered =
        new Listings(
            listings.rows().repartition(5),
            listings.catalog(),
            listings.rowsByFold(),
            listings.splitColumn(),
            listings.seed());
    assertThat(predictions(train(scattered).model())).isEqualTo(predictions);
  }

  @Test
  void theRefitLearnsFromItsShardsToo() {
    BlendTrainer trainer =
        new BlendTrainer(spec.trainingOrDefault(), null, FEW_CELLS, System::nanoTime);
    FeatureChoice features = trainer.features(listings, spec.featuresOrDefault());
    Trained trained = trainer.run(listings, features.encoder());
    // Again without the test rows, so that they can judge it.
    Refit.Result again = trained.refit().on(listings.withoutTest(), features.encoder());

    assertThat(again.rows()).isEqualTo(5960);
    assertThat(
            predictions(again.model()).stream()
                .mapToDouble(row -> Math.abs(Math.log(row.getDouble(0) / row.getDouble(1))))
                .average()
                .orElseThrow())
        .isLessThan(0.8 * trained.report().blend().shards().before().logMae());
  }

  @Test
  void spentTimeBudgetStopsTheTreesAndTheShardsAndSaysSo() {
    AtomicLong hours = new AtomicLong();
    BlendTrainer trainer =
        new BlendTrainer(
            new Jobs(folder)
                .spec("training: {effort: best, timeBudgetSeconds: 60}")
                .trainingOrDefault(),
            null,
            FEW_CELLS,
            () -> TimeUnit.HOURS.toNanos(hours.incrementAndGet()));

    Trained trained =
        trainer.run(listings, trainer.features(listings, spec.featuresOrDefault()).encoder());

    BlendReport blend = trained.report().blend();
    assertThat(blend.parts())
        .map(BlendReport.Part::rounds)
        .containsExactly(List.of(), List.of(1, 1, 1));
    assertThat(blend.shards().count()).isZero();
    assertThat(String.join(" ", trained.warnings()))
        .contains("The time ran out in set 1 of 4", "of the 6,000 training rows were learned from");
  }

  @Test
  void aShardOfJunkAloneGivesTreesThatAddNothing() {
    TrainingRows sample =
        new TrainingRows(
            new double[][] {{1}, {2}}, new int[] {0, 0}, new double[] {1, 2}, new double[] {1, 1});
    BoosterTask task =
        new BoosterTask(
            new int[] {0},
            sample.logPrices(),
            Map.of(Boosting.ROUNDS, 5, Boosting.PATIENCE, 0, "base_score", 0),
            0);
    List<ResidualRow> junk = List.of(new ResidualRow(1, 1, 1, new float[] {1}, Double.NaN));

    assertThat(task.learnFrom(ResidualRow.after(List.of(), 1, junk, 1), sample, 0).outputs())
        .containsExactly(new double[2], within(1e-9));
  }
}
