package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.comparables.ComparablesSample;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.intake.Intake;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.judge.FewFields;
import dev.sparkpricing.pipeline.judge.Judge;
import dev.sparkpricing.pipeline.judge.Medians;
import dev.sparkpricing.pipeline.judge.Verdict;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.prepare.Preparation;
import dev.sparkpricing.pipeline.prepare.Prepared;
import dev.sparkpricing.pipeline.profile.Profile;
import dev.sparkpricing.pipeline.profile.Profiler;
import dev.sparkpricing.pipeline.promotion.Challenge;
import dev.sparkpricing.pipeline.promotion.Contest;
import dev.sparkpricing.pipeline.promotion.Evidence;
import dev.sparkpricing.pipeline.promotion.Gate;
import dev.sparkpricing.pipeline.promotion.Shapes;
import dev.sparkpricing.pipeline.promotion.TrainedRows;
import dev.sparkpricing.pipeline.publish.Checksums;
import dev.sparkpricing.pipeline.publish.EarlierRun;
import dev.sparkpricing.pipeline.publish.Exporter;
import dev.sparkpricing.pipeline.publish.ModelFiles;
import dev.sparkpricing.pipeline.publish.Promotion;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.Shelf;
import dev.sparkpricing.pipeline.report.Report;
import dev.sparkpricing.pipeline.report.aggregates.Aggregates;
import dev.sparkpricing.pipeline.report.aggregates.Aggregation;
import dev.sparkpricing.pipeline.report.maps.Boundaries;
import dev.sparkpricing.pipeline.report.maps.BoundaryFiles;
import dev.sparkpricing.pipeline.session.SideBySide;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.studies.Studies;
import dev.sparkpricing.pipeline.studies.StudyReport;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.pipeline.train.Trainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.spark.ml.PipelineModel;
import org.jspecify.annotations.Nullable;

/** The steps of a run. Making this checks all that can be checked without Spark or the data. */
final class Steps {
  private final RunRequest request;
  private final PricingJobSpec spec;
  private final Preparation preparation;
  private final Trainer trainer;
  private final Studies studies;
  private final Extras extras = new Extras();

  Steps(RunRequest request) {
    this.request = request;
    spec = request.spec();
    preparation =
        new Preparation(spec.prepareOrDefault(), spec.columnsOrDefault(), spec.splitOrDefault());
    trainer = Trainer.of(spec.trainingOrDefault());
    studies = new Studies(spec.studiesOrDefault());
  }

  /**
   * How a run stands to those before it.
   *
   * @param madeFrom the digest by which a later run can tell that nothing has changed
   */
  record Past(@Nullable String madeFrom, List<EarlierRun> runs) {}

  private record Judged(Verdict verdict, Supplier<Optional<FewFields>> fewFields) {}

  /** Writes every file of the run but result.json, and returns the content of that. */
  RunRecord run(Workspace workspace, Timeline timeline, Past past) {
    Store store = new Store(workspace.hadoop());
    RunFolder folder = request.folder();

    Optional<Boundaries> given = BoundaryFiles.given(workspace, spec.input());
    Table table =
        timeline.run(
            Step.INTAKE, () -> Intake.read(workspace, spec.input(), preparation.columnsToRead()));
    Prepared prepared =
        timeline.run(Step.PREPARE, () -> preparation.apply(table, workspace.scratch()));
    Listings listings = prepared.listings();
    studies.checkColumns(listings);
    Optional<Exporter> export =
        Optional.ofNullable(spec.output().export()).map(wanted -> new Exporter(listings, wanted));
    // Features are learned on the driver, which would leave Spark idle.
    Future<Profile> profiling = timeline.start(Step.PROFILE, () -> Profiler.profile(listings));
    Future<Medians> medians = timeline.aside(() -> new Medians(listings));
    Future<byte[]> trainedRows = timeline.aside(() -> TrainedRows.of(listings));
    FeatureChoice features =
        timeline.run(Step.FEATURES, () -> trainer.features(listings, spec.featuresOrDefault()));
    Profile profile = SideBySide.await(profiling);
    Trained trained = timeline.run(Step.TRAIN, () -> trainer.run(listings, features.encoder()));
    Judged judged =
        timeline.run(
            Step.JUDGE, () -> judge(trained, SideBySide.await(medians), listings, timeline, store));
    List<StudyReport> findings =
        spec.studiesOrDefault().isEmpty()
            ? List.of()
            : timeline.run(Step.STUDIES, () -> studies.run(listings, folder));
    Findings found =
        new Findings(
            table,
            prepared,
            profile,
            features,
            trained,
            judged.verdict(),
            judged.fewFields(),
            findings);
    Evidence evidence = timeline.run(Step.COMPARE, () -> compare(found, store));
    Promotion promotion = new Gate(spec.promotionOrDefault(), evidence).decide();
    Drift drift = evidence.rival() == null ? null : evidence.rival().drift();
    List<RunRecord.StoredFile> files =
        timeline.run(
            Step.PUBLISH, () -> writeFiles(found, SideBySide.await(trainedRows), export, store));
    RunRecord record =
        timeline.run(
            Step.REPORT,
            () -> {
              Aggregates aggregates =
                  extras
                      .attempt(
                          "its report's charts and maps", () -> aggregate(workspace, found, given))
                      .orElse(Aggregates.NONE);
              RunRecord unreported =
                  found.record(
                      request,
                      aggregates.atlas(),
                      promotion,
                      drift,
                      past,
                      timeline.execution(prepared.plan()),
                      files);
              return report(unreported.withWarnings(extras.takeWarnings()), aggregates, store);
            });
    return record.with(timeline.execution(prepared.plan()));
  }

  private RunRecord report(RunRecord unreported, Aggregates aggregates, Store store) {
    List<RunRecord.StoredFile> files = new ArrayList<>();
    extras.attempt(
        "its report",
        () -> {
          new Report(unreported, aggregates, spec).store(store, request.folder(), files::add);
          return files;
        });
    return unreported.withFiles(files).withWarnings(extras.takeWarnings());
  }

  private static Aggregates aggregate(
      Workspace workspace, Findings found, Optional<Boundaries> given) {
    Listings listings = found.prepared().listings();
    return Aggregation.of(
        listings,
        found.profile().columns(),
        found.trained(),
        found.features().report(),
        found.verdict().predictions(),
        given.orElseGet(
            () -> BoundaryFiles.beside(workspace, found.table().files(), listings.catalog())));
  }

  private Evidence compare(Findings found, Store store) {
    Contest contest = new Contest(found.prepared().listings(), found.prepared().split(), spec);
    return new Challenge(
            new Shelf(store, spec.output().path()),
            contest,
            found.verdict(),
            found.shape(request.id()))
        .evidence();
  }

  private Judged judge(
      Trained trained, Medians medians, Listings listings, Timeline timeline, Store store) {
    RunFolder folder = request.folder();
    PipelineModel stored = ModelFiles.save(trained.model(), folder);
    // Only the record needs it, so it goes on beside the later steps.
    Future<FewFields> fewFields = timeline.aside(() -> FewFields.of(stored, listings));
    return new Judged(
        Judge.judge(stored, trained, medians, listings, store, folder),
        () -> extras.attempt("its errors with few fields", () -> SideBySide.await(fewFields)));
  }

  private List<RunRecord.StoredFile> writeFiles(
      Findings found, byte[] trainedRows, Optional<Exporter> export, Store store) {
    found.prepared().writeRejected(store, request.folder());
    Shapes.write(store, request.folder(), found.profile());
    store.write(request.folder().trainedRows(), trainedRows);
    extras
        .attempt(
            "comparable listings for its quotes",
            () ->
                ComparablesSample.of(
                    found.prepared().listings(),
                    found.table().columns(),
                    ListingEncoder.of(found.trained().model()).readers()))
        .ifPresent(sample -> sample.write(store, request.folder()));
    export.ifPresent(exporter -> exporter.write(request.folder()));
    return Checksums.take(store, request.folder());
  }
}
