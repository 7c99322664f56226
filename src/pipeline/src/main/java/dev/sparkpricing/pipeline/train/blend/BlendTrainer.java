package dev.sparkpricing.pipeline.train.blend;

import com.google.common.collect.Lists;
import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.Difficulty;
import dev.sparkpricing.model.blend.Lesson;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.pipeline.stages.BlendedTrees;
import dev.sparkpricing.pipeline.train.CandidateReport;
import dev.sparkpricing.pipeline.train.Predicts;
import dev.sparkpricing.pipeline.train.PriceStages;
import dev.sparkpricing.pipeline.train.SearchReport;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.pipeline.train.Trainer;
import dev.sparkpricing.pipeline.train.algorithms.Explanation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the model when the spec lists no candidates. */
public final class BlendTrainer implements Trainer {
  private static final String NAME = "blend";

  /** How many recipes share a Spark job. Their trees all come to the driver at once. */
  private static final int RECIPES_AT_ONCE = 3;

  private final Training spec;
  private final long mostCells;

  public BlendTrainer(Training spec) {
    this(spec, Examples.MOST_CELLS_AT_HAND);
  }

  BlendTrainer(Training spec, long mostCells) {
    this.spec = spec;
    this.mostCells = mostCells;
    Boosting.requireNativeLibrary();
  }

  @Override
  public FeatureChoice features(Listings listings, Features wanted) {
    return FeatureChoice.forBlend(listings, wanted, reservedColumns(listings));
  }

  @Override
  public Trained run(Listings listings, CrossFitted encoder) {
    long started = System.nanoTime();
    Groundwork ground = Groundwork.lay(listings, encoder, mostCells);
    TrainingRows rows = ground.rows();
    List<String> warnings = new ArrayList<>();
    Mixture mixture = new Mixture(ground, spec.metricOrDefault());
    try (Tuition tuition = new Tuition(listings.rows().sparkSession(), rows)) {
      List<Recipe> recipes = Recipe.of(spec.effortOrDefault(), rows.size(), listings.seed());
      long growing = System.nanoTime();
      Optional<Duration> budget =
          Optional.ofNullable(spec.timeBudgetSeconds()).map(Duration::ofSeconds);
      if (budget.isEmpty()) {
        growAll(recipes, ground, tuition, mixture);
      } else {
        growWithin(budget.get(), recipes, ground, tuition, mixture).ifPresent(warnings::add);
      }
      long left = listings.trainingCount() - ground.fetched();
      BlendReport.Shards shards =
          left == 0
              ? null
              : new Waves(
                      ground,
                      tuition,
                      mixture,
                      () -> budget.map(time -> time.minusNanos(System.nanoTime() - growing)))
                  .learn(
                      Examples.beyond(
                          listings.withoutTest(), encoder, Groundwork.groups(listings), mostCells),
                      left,
                      recipes.get(0));
      BlendReport blend =
          new BlendReport(
              spec.effortOrDefault(),
              rows.size() + (shards == null ? 0 : shards.rows()),
              ground.junkRows() + (shards == null ? 0 : shards.junkRows()),
              ground.junk(),
              mixture.parts(),
              shards);
      warnings.addAll(warnings(blend, listings));
      double[] outputs = mixture.outputs();
      Lesson hardness = Difficulty.lesson(rows, ground.slots(), outputs, listings.seed());
      List<Lesson.Learned> learned = tuition.run(List.of(hardness)).get(0);
      PriceRange range =
          Difficulty.range(
              rows, outputs, Lesson.outOfFold(rows, learned), spec.rangeLevelOrDefault());
      BlendedTrees trees = new BlendedTrees(mixture.blend(Member.of(hardness, 1, learned)));
      return new Trained(
          PriceStages.around(trees, listings, encoder, null, ground.scale(), range),
          NAME,
          Predicts.MEDIAN,
          ground.scale(),
          range,
          report(ground, mixture, blend, started),
          warnings);
    }
  }

  private static void growAll(
      List<Recipe> recipes, Groundwork ground, Tuition tuition, Mixture mixture) {
    for (List<Recipe> wave : Lists.partition(recipes, RECIPES_AT_ONCE)) {
      List<Lesson> lessons =
          wave.stream()
              .map(recipe -> recipe.lesson(ground.rows(), ground.slots(), ground.lineOutputs()))
              .toList();
      List<List<Lesson.Learned>> learned = tuition.run(lessons);
      IntStream.range(0, wave.size())
          .forEach(i -> mixture.add(wave.get(i), lessons.get(i), learned.get(i)));
      mixture.weigh();
    }
  }

  /** One recipe after another. Returns a warning if the time ran out. */
  private static Optional<String> growWithin(
      Duration budget, List<Recipe> recipes, Groundwork ground, Tuition tuition, Mixture mixture) {
    long started = System.nanoTime();
    for (int i = 0; i < recipes.size(); i++) {
      Duration allowed = tuition.shareOf(budget.minusNanos(System.nanoTime() - started));
      Lesson lesson =
          recipes
              .get(i)
              .lesson(ground.rows(), ground.slots(), ground.lineOutputs())
              .within(allowed);
      List<Lesson.Learned> folds = tuition.run(List.of(lesson)).get(0);
      mixture.add(recipes.get(i), lesson, folds);
      mixture.weigh();
      if (System.nanoTime() - started > budget.toNanos()
          || folds.stream().anyMatch(fold -> fold.seconds() * 1e9 > allowed.toNanos())) {
        return Optional.of(
            "The time ran out in set %d of %d of the trees. More spec.training.timeBudgetSeconds may give a better model."
                .formatted(i + 1, recipes.size()));
      }
    }
    return Optional.empty();
  }

  private SearchReport report(Groundwork ground, Mixture mixture, BlendReport blend, long started) {
    double[] outputs = mixture.outputs();
    CandidateReport whole =
        new CandidateReport(
            NAME,
            NAME,
            Candidate.Learn.LOG_PRICE,
            Scaling.NONE,
            Seconds.since(started),
            null,
            null,
            ground.score(outputs, fold -> true),
            ground.rows().foldNumbers().stream()
                .map(wanted -> ground.score(outputs, fold -> fold == wanted))
                .toList(),
            null,
            new Explanation(null, null, mixture.importances()),
            List.of(),
            null);
    return new SearchReport(spec.metricOrDefault(), NAME, List.of(whole), blend);
  }

  private static List<String> warnings(BlendReport blend, Listings listings) {
    List<String> warnings = new ArrayList<>();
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
              "Junk prices kept out of training: %,d. They are outside %,.2f to %,.2f, and over"
                  + " %.1f times off what their listings should cost.",
              blend.junkRows(),
              blend.junk().fence().lowest(),
              blend.junk().fence().highest(),
              blend.junk().factor()));
    }
    return warnings;
  }
}
