package dev.sparkpricing.pipeline.train.blend;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.LinearModel;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.PriorSale;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.BlendFeatures;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.features.SampleWeights;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.pipeline.stages.BlendedTrees;
import dev.sparkpricing.pipeline.train.PriceStages;
import dev.sparkpricing.pipeline.train.Refit;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.pipeline.train.Trainer;
import dev.sparkpricing.store.result.BlendReport;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.Explanation;
import dev.sparkpricing.store.result.Predicts;
import dev.sparkpricing.store.result.SearchReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * Trains the default model, an ensemble of a ridge regression, boosted trees and neural networks,
 * when the spec lists no candidates.
 */
public final class BlendTrainer implements Trainer {
  private static final String NAME = "blend";

  private final Training spec;
  private final @Nullable String weightColumn;
  private final long mostCells;

  /** In nanoseconds, for the time budget. */
  private final LongSupplier clock;

  /** With the mean number of trees in a shard's booster, or 0 if none was kept. */
  private record Grown(BlendReport report, int shardRounds) {}

  public BlendTrainer(Training spec, @Nullable String weightColumn) {
    this(spec, weightColumn, Examples.MAX_DRIVER_CELLS, System::nanoTime);
  }

  BlendTrainer(Training spec, @Nullable String weightColumn, long mostCells, LongSupplier clock) {
    this.spec = spec;
    this.weightColumn = weightColumn;
    this.mostCells = mostCells;
    this.clock = clock;
    Boosting.requireNativeLibrary();
  }

  @Override
  public FeatureChoice features(Listings listings, Features wanted) {
    weights(listings).check(listings);
    return BlendFeatures.choose(listings, wanted, reservedColumns(listings), weights(listings));
  }

  @Override
  public Map<String, String> reservedColumns(Listings listings) {
    Map<String, String> reserved = new HashMap<>(Trainer.super.reservedColumns(listings));
    Optional.ofNullable(weights(listings).column())
        .ifPresent(column -> reserved.put(column.name(), "it gives the weights"));
    return reserved;
  }

  @Override
  public Trained run(Listings given, CrossFitted encoder) {
    long started = System.nanoTime();
    Listings listings = weights(given).learnable(given).withoutTest();
    BaseModel base = BaseModel.fit(fetch(listings, encoder), encoder.whole());
    List<String> warnings = new ArrayList<>();
    EnsembleBuilder ensemble = new EnsembleBuilder(base, spec.metricOrDefault());
    Grown grown;
    Calibration calibration;
    try (FoldTrainer trainer = new FoldTrainer(listings.rows().sparkSession(), base.rows())) {
      grown = grow(listings, encoder, base, trainer, ensemble, warnings);
      calibration = Calibration.learn(base, ensemble.outputs(), trainer, spec, listings.seed());
    }
    BlendReport blend = grown.report();
    warnings.addAll(warnings(blend, given, listings));

    BlendedTrees stage = new BlendedTrees(ensemble.blend(calibration.difficulty()));
    Map<Integer, LinearModel> lines = new HashMap<>(base.linesWithout());
    BlendRecipe recipe = ensemble.recipe();
    lines.replaceAll((fold, line) -> recipe.line(line, base.layout()));
    double persistence = RepeatSales.persistence(base, ensemble.outputs());
    return new Trained(
        stages(stage, listings, encoder, base.scale(), calibration.range(), persistence),
        NAME,
        calibration.range().smearing() == null ? Predicts.MEDIAN : Predicts.MEAN,
        base.scale(),
        calibration.range(),
        report(base, ensemble, blend, started),
        new BlendFolds(stage, base.rows().foldNumbers(), lines, base.scale(), calibration.range()),
        (all, relearned) ->
            Examples.fit(all, relearned, mostCells)
                    || (blend.shards() != null && spec.timeBudgetSeconds() == null)
                ? refit(
                    weights(all).learnable(all),
                    relearned,
                    recipe,
                    calibration,
                    persistence,
                    Math.max(1, grown.shardRounds()))
                : again(all, relearned),
        warnings);
  }

  /** Trains the parts, and then on any rows that did not fit the driver. */
  private Grown grow(
      Listings listings,
      CrossFitted encoder,
      BaseModel base,
      FoldTrainer trainer,
      EnsembleBuilder ensemble,
      List<String> warnings) {
    Training.Effort effort = spec.effortOrDefault();
    int rows = base.rows().size();
    long left = listings.trainingCount() - base.fetched();
    PartSearch search =
        new PartSearch(
            BoosterConfig.of(effort, base, listings.seed()).stream()
                .map(config -> left > base.fetched() ? config.beforeShards() : config)
                .toList(),
            NetworkConfig.of(effort, base, listings.seed()),
            base,
            trainer,
            ensemble);
    long growing = clock.getAsLong();
    Optional<Duration> budget =
        Optional.ofNullable(spec.timeBudgetSeconds()).map(Duration::ofSeconds);
    if (budget.isPresent()) {
      search.runWithin(budget.get(), clock).ifPresent(warnings::add);
    } else {
      try (ConcurrentTasks threads = new ConcurrentTasks(listings.rows().sparkSession())) {
        search.runAll(threads);
      }
    }
    if (left == 0) {
      return new Grown(
          new BlendReport(effort, rows, base.junkRows(), base.junk(), ensemble.parts(), null), 0);
    }
    try (ShardWaves waves = waves(listings, encoder, base, ensemble.blend(Member.NONE))) {
      BlendReport.Shards shards =
          new ShardBoosting(base, search.boosters().get(0), waves)
              .learn(
                  trainer,
                  ensemble,
                  () -> budget.map(time -> time.minusNanos(clock.getAsLong() - growing)));
      return new Grown(
          new BlendReport(
              effort,
              rows + shards.rows(),
              base.junkRows() + shards.junkRows(),
              base.junk(),
              ensemble.parts(),
              shards),
          waves.meanRounds());
    }
  }

  private ShardWaves waves(Listings listings, CrossFitted encoder, BaseModel base, Blend start) {
    return new ShardWaves(
        base,
        start,
        Examples.beyond(listings, encoder, facts(listings, encoder), mostCells),
        listings.trainingCount() - base.fetched(),
        encoder.whole().market().orElse(null));
  }

  /** No rows are held out, so the weights, the sizes and the range are those that were judged. */
  private Refit.Result refit(
      Listings all,
      CrossFitted encoder,
      BlendRecipe recipe,
      Calibration calibration,
      double persistence,
      int shardRounds) {
    BaseModel base = BaseModel.fit(fetch(all, encoder), encoder.whole());
    Training.Effort effort = spec.effortOrDefault();
    Blend blend;
    try (FoldTrainer trainer = new FoldTrainer(all.rows().sparkSession(), base.rows());
        ConcurrentTasks threads = new ConcurrentTasks(all.rows().sparkSession())) {
      blend = recipe.train(base, trainer, calibration.refit(base, trainer), effort, threads);
    }
    long rows = base.rows().size();
    if (base.fetched() < all.trainingCount()) {
      try (ShardWaves waves = waves(all, encoder, base, blend)) {
        blend =
            new ShardBoosting(base, BoosterConfig.of(effort, base, all.seed()).get(0), waves)
                .extend(blend, shardRounds);
        rows += waves.rows();
      }
    }
    return new Refit.Result(
        stages(
            new BlendedTrees(blend), all, encoder, base.scale(), calibration.range(), persistence),
        rows);
  }

  /** Without shards to copy, or with a time budget to keep, the whole training is repeated. */
  private Refit.Result again(Listings all, CrossFitted encoder) {
    Trained trained = run(all, encoder);
    return new Refit.Result(trained.model(), requireNonNull(trained.report().blend()).rows());
  }

  /** The whole model, which also uses a home's earlier price if such prices persist. */
  private PipelineModel stages(
      BlendedTrees stage,
      Listings listings,
      CrossFitted encoder,
      PriceScale scale,
      PriceRange range,
      double persistence) {
    if (persistence == 0) {
      return PriceStages.around(stage, listings, encoder, null, scale, range);
    }
    Encoder whole = encoder.whole();
    Blend blend = stage.blend();
    PriorSale prior =
        RepeatSales.learn(
            fetch(listings, CrossFitted.of(whole)),
            blend,
            RowFacts.homeColumn(listings.catalog(), whole).orElseThrow().name(),
            whole.market().orElseThrow().column(),
            persistence);
    BlendedTrees corrected =
        new BlendedTrees(blend.withLine(blend.line().plus(new int[] {whole.width()})));
    return PriceStages.around(
        corrected, listings, encoder.with(List.of(prior)), null, scale, range);
  }

  private List<Example> fetch(Listings listings, CrossFitted encoder) {
    return Examples.fetch(listings, encoder, facts(listings, encoder), mostCells);
  }

  private List<Column> facts(Listings listings, CrossFitted encoder) {
    return RowFacts.columns(listings.catalog(), encoder.whole(), weights(listings));
  }

  private SampleWeights weights(Listings listings) {
    return SampleWeights.of(listings.catalog(), weightColumn);
  }

  private SearchReport report(
      BaseModel base, EnsembleBuilder ensemble, BlendReport blend, long started) {
    double[] outputs = ensemble.outputs();
    CandidateReport whole =
        CandidateReport.fitted(
            new CandidateReport.Identity(NAME, NAME, Candidate.Learn.LOG_PRICE, Scaling.NONE),
            Seconds.since(started),
            null,
            new CandidateReport.Scores(
                null,
                base.score(outputs, fold -> true),
                base.rows().foldNumbers().stream()
                    .map(wanted -> base.score(outputs, fold -> fold == wanted))
                    .toList(),
                null),
            new Explanation(null, null, ensemble.importances()),
            List.of());
    return new SearchReport(spec.metricOrDefault(), NAME, List.of(whole), blend);
  }

  private static List<String> warnings(BlendReport blend, Listings given, Listings listings) {
    List<String> warnings = new ArrayList<>();
    long weightless = given.trainingCount() - listings.trainingCount();
    if (weightless > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Training rows with a weight of 0, which taught the model nothing: %,d.",
              weightless));
    }
    long unread = listings.trainingCount() - blend.rows() - blend.junkRows();
    if (unread > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The time ran out before %,d of the %,d training rows were learned from. Raise or"
                  + " remove spec.training.timeBudgetSeconds to use them all.",
              unread,
              listings.trainingCount()));
    }
    if (blend.junkRows() > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Junk prices kept out of training: %,d. They are outside %,.2f to %,.2f%s, and over"
                  + " %.1f times off what their listings should cost.",
              blend.junkRows(),
              blend.junk().fence().lowest(),
              blend.junk().fence().highest(),
              listings.catalog().markets() == null ? "" : " per cent of their markets' medians",
              blend.junk().factor()));
    }
    return warnings;
  }
}
