package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.comparison.EvidenceCollector;
import dev.sparkpricing.pipeline.comparison.ModelComparison;
import dev.sparkpricing.pipeline.comparison.SuspectRows;
import dev.sparkpricing.pipeline.comparison.TrainedRows;
import dev.sparkpricing.pipeline.comparison.UploadSample;
import dev.sparkpricing.pipeline.evaluation.Evaluator;
import dev.sparkpricing.pipeline.evaluation.FieldAblation;
import dev.sparkpricing.pipeline.evaluation.MedianBaselines;
import dev.sparkpricing.pipeline.evaluation.OutOfSample;
import dev.sparkpricing.pipeline.export.Exporter;
import dev.sparkpricing.pipeline.features.ComparablesSample;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.prepare.Prepared;
import dev.sparkpricing.pipeline.promotion.Gate;
import dev.sparkpricing.pipeline.promotion.PromotionEvidence;
import dev.sparkpricing.pipeline.report.Report;
import dev.sparkpricing.pipeline.report.aggregates.Aggregation;
import dev.sparkpricing.pipeline.report.maps.Boundaries;
import dev.sparkpricing.pipeline.report.maps.BoundaryFiles;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.stages.ModelFiles;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.format.Distributions;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.registry.Checksums;
import dev.sparkpricing.store.registry.ModelRegistry;
import dev.sparkpricing.store.result.FewFields;
import dev.sparkpricing.store.result.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The steps that write a run's folder, or read the store. */
final class RunWriter {
  private final RunRequest request;
  private final PricingJobSpec spec;
  private final RunFolder folder;
  private final Workspace workspace;
  private final Timeline timeline;
  private final Store store;
  private final Optional<Boundaries> boundaries;
  private final OptionalParts extras = new OptionalParts();

  /** Work on the prepared rows that goes on beside training. */
  record Begun(
      Listings rows,
      Optional<Exporter> export,
      Future<MedianBaselines> medians,
      Future<byte[]> trainedRows,
      Future<UploadSample> sample) {}

  /** Reads the boundaries first, so that a bad file is refused before any time is spent. */
  RunWriter(RunRequest request, Workspace workspace, Timeline timeline) {
    this.request = request;
    this.workspace = workspace;
    this.timeline = timeline;
    spec = request.spec();
    folder = request.folder();
    store = new HadoopStore(workspace.hadoop());
    boundaries = BoundaryFiles.given(workspace, spec.input());
  }

  /** Also refuses an export of columns that are not there. */
  Begun begin(Table table, Prepared prepared) {
    Listings rows = prepared.listings();
    return new Begun(
        rows,
        Optional.ofNullable(spec.output().export()).map(wanted -> new Exporter(rows, wanted)),
        timeline.aside(() -> new MedianBaselines(rows)),
        timeline.aside(() -> TrainedRows.of(rows)),
        timeline.aside(() -> new UploadSample(table, prepared)));
  }

  StepResults.Judged saveAndEvaluate(Trained trained, FeatureChoice features, Begun begun) {
    MedianBaselines medians = ConcurrentTasks.await(begun.medians());
    PipelineModel stored = ModelFiles.save(trained.model(), judged());
    // Only the record needs it, so it goes on beside the later steps.
    Future<FewFields> fewFields = timeline.aside(() -> FieldAblation.of(stored, begun.rows()));
    Dataset<Row> test = workspace.scratch().keep(Evaluator.score(stored, medians, begun.rows()));
    UploadSample sample = ConcurrentTasks.await(begun.sample());
    extras.attempt(
        "its out-of-sample.csv",
        () -> {
          OutOfSample.write(
              test, begun.rows(), features.encoder(), trained.outOfFold(), store, folder, sample);
          return folder;
        });
    return new StepResults.Judged(
        stored,
        Evaluator.judge(test, trained, medians, begun.rows(), store, folder),
        () -> extras.attempt("its errors with few fields", () -> ConcurrentTasks.await(fewFields)));
  }

  /** Stores the model of every row as the run's. */
  StepResults.Refitted save(StepResults.Refitted refitted) {
    Future<byte[]> keys = timeline.aside(() -> TrainedRows.of(refitted.rows()));
    ModelFiles.write(refitted.result().model(), folder.model());
    store.write(folder.trainedRows(), ConcurrentTasks.await(keys));
    return refitted;
  }

  /** Where the model that is judged goes. */
  private RunFolder judged() {
    return spec.refits() ? folder.judged() : folder;
  }

  /** Compares the run with the current one, and asks the gate. */
  RunRecord.Succession compare(StepResults results, Begun begun, PriorRuns prior) {
    PromotionEvidence evidence =
        new EvidenceCollector(
                new ModelRegistry(store, spec.output().path()),
                new ModelComparison(
                    results.prepared().listings(), results.prepared().split(), spec),
                results.judged().model(),
                results.evaluation(),
                results.shape(request.id()),
                ConcurrentTasks.await(begun.sample()),
                rows -> SuspectRows.write(store, folder.suspectRows(), rows))
            .evidence();
    return new RunRecord.Succession(
        new Gate(spec.promotionOrDefault(), evidence).decide(),
        evidence.champion() == null ? null : evidence.champion().drift(),
        prior.runs(),
        prior.madeFrom());
  }

  /** Writes the smaller files, and takes the checksums of all so far. */
  List<RunRecord.StoredFile> publish(StepResults results, Begun begun) {
    results.prepared().writeRejected(store, folder);
    Distributions.of(results.profile().distributions()).write(store, folder);
    store.write(judged().trainedRows(), ConcurrentTasks.await(begun.trainedRows()));
    ConcurrentTasks.await(begun.sample())
        .snapshot(results.encoderInUse().readers())
        .write(store, folder);
    extras
        .attempt(
            "comparable listings for its quotes",
            () ->
                ComparablesSample.of(
                    results.refitted().map(StepResults.Refitted::rows).orElse(begun.rows()),
                    results.table().columns(),
                    results.encoderInUse().readers()))
        .ifPresent(sample -> sample.write(store, folder));
    begun.export().ifPresent(exporter -> exporter.write(folder));
    return Checksums.take(store, folder);
  }

  /** Makes the record, draws the report from it, and lists the report's files in it. */
  RunRecord report(
      StepResults results,
      Begun begun,
      RunRecord.Succession succession,
      List<RunRecord.StoredFile> files) {
    Aggregates aggregates =
        extras
            .attempt("its report's charts and maps", () -> aggregate(results))
            .orElse(Aggregates.NONE);
    RunRecord unreported =
        results
            .record(request, succession, timeline.execution(results.prepared().plan()))
            .withWarnings(
                results.warnings(
                    aggregates.atlas(), ConcurrentTasks.await(begun.sample()).upload()))
            .withWarnings(extras.takeWarnings())
            .withFiles(files);
    List<RunRecord.StoredFile> drawn = new ArrayList<>();
    extras.attempt(
        "its report",
        () -> {
          new Report(unreported, aggregates, spec).store(store, folder, drawn::add);
          return drawn;
        });
    return unreported.withFiles(drawn).withWarnings(extras.takeWarnings());
  }

  private Aggregates aggregate(StepResults results) {
    Listings listings = results.prepared().listings();
    return Aggregation.of(
        listings,
        results.profile().columns(),
        results.trained(),
        results.features().report(),
        results.evaluation().predictions(),
        boundaries.orElseGet(
            () -> BoundaryFiles.beside(workspace, results.table().files(), listings.catalog())));
  }
}
