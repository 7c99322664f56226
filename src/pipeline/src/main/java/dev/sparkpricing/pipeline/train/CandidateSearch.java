package dev.sparkpricing.pipeline.train;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.features.FeatureSelection;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.train.algorithms.Problem;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.Predicts;
import dev.sparkpricing.store.result.SearchReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/**
 * Model selection among a spec's candidates, by cross-validation. Making one checks their grids,
 * which needs no data.
 */
public final class CandidateSearch implements Trainer {
  private final Training spec;
  private final Training.Metric metric;
  private final List<CandidateGrid> entries;

  public CandidateSearch(Training spec) {
    this(spec, CandidateGrid.of(spec));
  }

  private CandidateSearch(Training spec, List<CandidateGrid> entries) {
    this.spec = spec;
    this.entries = entries;
    metric = spec.metricOrDefault();
  }

  @Override
  public FeatureChoice features(Listings listings, Features wanted) {
    return FeatureSelection.choose(listings, wanted, reservedColumns(listings));
  }

  @Override
  public Map<String, String> reservedColumns(Listings listings) {
    Map<String, String> reserved = new HashMap<>(Trainer.super.reservedColumns(listings));
    entries.forEach(
        entry ->
            censoring(entry, listings)
                .ifPresent(column -> reserved.put(column.name(), "it marks censored prices")));
    return reserved;
  }

  /** Tries every candidate, and keeps the one with the best cross-validated score. */
  @Override
  public Trained run(Listings listings, CrossFitted encoder) {
    entries.forEach(entry -> checkFeature(entry, encoder.whole().names()));
    List<String> warnings = new ArrayList<>();
    List<GridSearch.Outcome> outcomes = tryAll(listings, encoder, warnings);
    List<CandidateReport> reports = outcomes.stream().map(GridSearch.Outcome::report).toList();
    reports.forEach(report -> failure(report).ifPresent(warnings::add));
    GridSearch.Outcome winner =
        outcomes.stream()
            .filter(outcome -> outcome.finalist() != null)
            .min(
                Comparator.comparing(
                    outcome -> requireNonNull(outcome.report().crossValidated()),
                    Scores.bestFirst(metric)))
            .orElseThrow(
                () ->
                    new UserFault(
                        UserFault.Reason.NO_MODEL_TRAINED,
                        "No candidate gave a model; change spec.training.candidates. "
                            + String.join(" ", warnings)));
    GridSearch.Finalist best = requireNonNull(winner.finalist());
    PriceRange range = best.outOfFold().range();
    return new Trained(
        PriceStages.around(
            best.fitted().stage(), listings, encoder, best.fitted().scaler(), best.scale(), range),
        winner.report().algorithm(),
        Predicts.of(winner.report()),
        best.scale(),
        range,
        new SearchReport(metric, winner.report().name(), reports, null),
        best.outOfFold(),
        (all, relearned) ->
            new Refit.Result(
                new CandidateSearch(spec, List.of(best.grid())).run(all, relearned).model(),
                all.count()),
        warnings);
  }

  /** One candidate after another, so that each one's time is its own. */
  private List<GridSearch.Outcome> tryAll(
      Listings listings, CrossFitted encoder, List<String> warnings) {
    SparkSession spark = listings.rows().sparkSession();
    List<ListingColumn> marks =
        entries.stream().flatMap(entry -> censoring(entry, listings).stream()).distinct().toList();
    List<GridSearch.Outcome> outcomes = new ArrayList<>();
    try (Examples examples =
            new Examples(
                listings,
                encoder,
                marks.stream().map(mark -> mark.cells().eqNullSafe(true)).toList());
        ConcurrentTasks threads = new ConcurrentTasks(spark)) {
      List<Example> training = examples.onDriver(fold -> fold != Listings.TEST);
      if (!examples.complete()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "The rows do not all fit in the driver. XGBoost learned from, and the candidates"
                    + " were compared on, a sample of %,d of the %,d training rows. MLlib's"
                    + " candidates learned from all of them.",
                training.size(),
                listings.trainingCount()));
      }
      Map<Scaling, Scaler> scalers = new EnumMap<>(Scaling.class);
      for (CandidateGrid entry : entries) {
        Candidate candidate = entry.candidate();
        Problem problem =
            new Problem(
                examples,
                encoder.whole(),
                candidate,
                PriceScale.learn(
                    Examples.prices(training),
                    candidate.learnOrDefault() == Candidate.Learn.LOG_PRICE),
                scalers.computeIfAbsent(
                    candidate.scalingOrDefault(),
                    scaling ->
                        TrainingTable.scaler(
                            Examples.features(training), encoder.whole().width(), scaling)),
                censoring(entry, listings).map(marks::indexOf).orElse(-1),
                listings.seed());
        outcomes.add(new GridSearch(entry, problem, spec).run(threads));
      }
    }
    return outcomes;
  }

  private static Optional<String> failure(CandidateReport report) {
    if (report.error() != null) {
      return Optional.of("The candidate %s failed: %s".formatted(report.name(), report.error()));
    }
    List<String> errors =
        report.trials().stream()
            .map(CandidateReport.Trial::error)
            .filter(Objects::nonNull)
            .toList();
    return errors.stream()
        .findFirst()
        .map(
            first ->
                "%d of the %d grid points of %s failed: %s"
                    .formatted(errors.size(), report.trials().size(), report.name(), first));
  }

  private static Optional<ListingColumn> censoring(CandidateGrid entry, Listings listings) {
    String field = entry.field() + ".censored";
    Optional<ListingColumn> mark =
        Optional.ofNullable(entry.candidate().censored())
            .map(name -> listings.catalog().get(name, field));
    if (mark.isPresent() && mark.get().type() != ColumnType.BOOLEAN) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "%s: \"%s\" is a %s, not a boolean. Derive one, such as price >= 500000."
              .formatted(field, mark.get().name(), mark.get().type().label()));
    }
    return mark;
  }

  private static void checkFeature(CandidateGrid entry, List<String> features) {
    String wanted = entry.candidate().feature();
    if (wanted != null && Names.match(wanted, features).isEmpty()) {
      throw new UserFault(
          UserFault.Reason.COLUMN_NOT_FOUND,
          "%s.feature: \"%s\" is not a numeric feature of this run.%s"
              .formatted(entry.field(), wanted, Names.didYouMean(wanted, features)));
    }
  }
}
