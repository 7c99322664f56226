package dev.sparkpricing.pipeline.run;

import static dev.sparkpricing.api.outcome.Step.COMPARE;
import static dev.sparkpricing.api.outcome.Step.FEATURES;
import static dev.sparkpricing.api.outcome.Step.INTAKE;
import static dev.sparkpricing.api.outcome.Step.JUDGE;
import static dev.sparkpricing.api.outcome.Step.PREPARE;
import static dev.sparkpricing.api.outcome.Step.PROFILE;
import static dev.sparkpricing.api.outcome.Step.PUBLISH;
import static dev.sparkpricing.api.outcome.Step.REFIT;
import static dev.sparkpricing.api.outcome.Step.REPORT;
import static dev.sparkpricing.api.outcome.Step.STUDIES;
import static dev.sparkpricing.api.outcome.Step.TRAIN;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.intake.EarlyScan;
import dev.sparkpricing.pipeline.intake.Intake;
import dev.sparkpricing.pipeline.intake.JoinAggregates;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.prepare.Preparation;
import dev.sparkpricing.pipeline.prepare.Prepared;
import dev.sparkpricing.pipeline.profile.Profile;
import dev.sparkpricing.pipeline.profile.Profiler;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.Partitions;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.split.TrainTestSplit;
import dev.sparkpricing.pipeline.studies.Studies;
import dev.sparkpricing.pipeline.train.CandidateSearch;
import dev.sparkpricing.pipeline.train.MarketTrainer;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.pipeline.train.Trainer;
import dev.sparkpricing.pipeline.train.blend.BlendTrainer;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.StudyReport;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** The steps of a run. Making this checks all that can be checked without Spark or the data. */
final class Steps {
  private final RunRequest request;
  private final PricingJobSpec spec;
  private final Preparation preparation;
  private final Trainer trainer;
  private final Studies studies;

  Steps(RunRequest request) {
    this.request = request;
    spec = request.spec();
    Training training = spec.trainingOrDefault();
    JoinAggregates.check(spec.input());
    preparation = new Preparation(spec);
    Trainer plain =
        training.candidates() == null
            ? new BlendTrainer(training, spec.columnsOrDefault().weight())
            : new CandidateSearch(training);
    trainer = spec.columnsOrDefault().market() == null ? plain : new MarketTrainer(plain);
    studies = new Studies(spec.studiesOrDefault());
  }

  /** What can be begun before Spark has started. */
  EarlyScan readAhead(List<Source> files) {
    return EarlyScan.begin(spec.input(), preparation.columnsToRead(), files);
  }

  /** Writes every file of the run but result.json, and returns the content of that. */
  RunRecord run(Workspace spark, Timeline steps, EarlyScan early, PriorRuns prior) {
    RunWriter writer = new RunWriter(request, spark, steps);
    Table table =
        steps.run(
            INTAKE, () -> Intake.read(spark, spec.input(), preparation.columnsToRead(), early));
    Prepared prepared = steps.run(PREPARE, () -> preparation.apply(table, spark.scratch()));
    Listings rows = prepared.listings();
    studies.checkColumns(rows);
    RunWriter.Begun output = writer.begin(table, prepared);
    // Features are learned on the driver, which would leave Spark idle.
    Future<Profile> profiling = steps.start(PROFILE, () -> Profiler.profile(rows.relative()));
    FeatureChoice features =
        steps.run(FEATURES, () -> trainer.features(rows, spec.featuresOrDefault()));
    Profile profile = ConcurrentTasks.await(profiling);
    Supplier<List<StudyReport>> studied = beginStudies(steps, rows);
    Trained model = steps.run(TRAIN, () -> trainer.run(rows, features.encoder()));
    Optional<Supplier<StepResults.Refitted>> refit =
        spec.refits() ? Optional.of(beginRefit(steps, model, features, rows)) : Optional.empty();
    StepResults.Judged judged =
        steps.run(JUDGE, () -> writer.saveAndEvaluate(model, features, output));
    Optional<StepResults.Refitted> refitted =
        refit.map(Supplier::get).map(done -> steps.timed(REFIT, () -> writer.save(done)));
    List<StudyReport> reports = studied.get();
    StepResults results =
        new StepResults(table, prepared, profile, features, model, judged, refitted, reports);
    RunRecord.Succession succession =
        steps.run(COMPARE, () -> writer.compare(results, output, prior));
    List<RunRecord.StoredFile> files = steps.run(PUBLISH, () -> writer.publish(results, output));
    RunRecord record = steps.run(REPORT, () -> writer.report(results, output, succession, files));
    return record.with(steps.execution(prepared.plan()));
  }

  /**
   * Gives what finishes them. They go on beside training if the rows are few enough for the driver
   * to have room, and if they would not eat into a time budget.
   */
  private Supplier<List<StudyReport>> beginStudies(Timeline steps, Listings rows) {
    if (spec.studiesOrDefault().isEmpty()) {
      return List::of;
    }
    if (!Partitions.startAsOne(rows.rows())
        || spec.trainingOrDefault().timeBudgetSeconds() != null) {
      return () -> steps.run(STUDIES, () -> studies.run(rows).store(request.folder()));
    }
    Future<Studies.Done> running = steps.ahead(STUDIES, () -> studies.run(rows));
    return () -> {
      Studies.Done done = steps.join(STUDIES, running);
      return steps.timed(STUDIES, () -> done.store(request.folder()));
    };
  }

  /**
   * Begins what can go on beside the judging, and gives what finishes it. With large data that is
   * the encoders alone, since the driver has no room for the refit's rows beside the judging's.
   */
  private Supplier<StepResults.Refitted> beginRefit(
      Timeline steps, Trained trained, FeatureChoice features, Listings rows) {
    Supplier<Relearned> relearn =
        () -> {
          Listings all = TrainTestSplit.dissolve(rows, spec.splitOrDefault());
          return new Relearned(all, features.relearn().apply(all));
        };
    if (Examples.fit(rows, features.encoder(), Examples.MAX_DRIVER_CELLS / 2)) {
      Future<StepResults.Refitted> whole = steps.ahead(REFIT, () -> relearn.get().refit(trained));
      return () -> steps.join(REFIT, whole);
    }
    Future<Relearned> encoders = steps.aside("relearn", relearn);
    return () -> steps.run(REFIT, () -> ConcurrentTasks.await(encoders).refit(trained));
  }

  /** The encoders of all the rows. */
  private record Relearned(Listings all, CrossFitted encoder) {
    StepResults.Refitted refit(Trained trained) {
      return new StepResults.Refitted(trained.refit().on(all, encoder), all);
    }
  }
}
