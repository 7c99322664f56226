package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.BatchScoring;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.api.status.Scored;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.pipeline.intake.InputVersion;
import dev.sparkpricing.pipeline.publish.Shelf;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.scoring.Destination;
import dev.sparkpricing.pipeline.scoring.Scoring;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Prices the listings that spec.scoring names, unless the same model has priced the same files. */
record ScoringStage(
    RunRequest request,
    BatchScoring scoring,
    StoreAccess access,
    LazySpark spark,
    RunWatcher watcher) {
  private static final int FORMAT_VERSION = 1;

  /**
   * The content of scored.json, which names the latest batch that was written whole.
   *
   * @param run the run that wrote it
   * @param madeFrom a digest of the model, the files and the settings
   */
  record Receipt(int formatVersion, String run, @Nullable String madeFrom, Scored scored) {}

  Receipt run(Shelf shelf, StoredRun model) {
    Input own = request.spec().input();
    try {
      return run(shelf, model, scoring.paths() == null ? own : own.withPaths(scoring.paths()));
    } catch (UserFault fault) {
      // The reader names the field that it knows.
      throw scoring.paths() == null
          ? fault
          : new UserFault(
              fault.reason(),
              fault.getMessage().replaceFirst("^input\\.paths", "spec.scoring.paths"));
    }
  }

  private Receipt run(Shelf shelf, StoredRun model, Input input) {
    Store store = shelf.store();
    String version =
        InputVersion.of(
            input,
            Json.compact(List.of(model.folder().path().toString(), input, scoring)),
            access.hadoop());
    Optional<Receipt> done =
        last(shelf)
            .filter(
                last -> request.task() == Task.TRAIN_IF_CHANGED || last.run().equals(request.id()))
            .filter(last -> version != null && version.equals(last.madeFrom()))
            .filter(last -> store.exists(Addresses.hadoop(last.scored().path())));
    if (done.isPresent()) {
      return done.get();
    }
    watcher.begin(Step.SCORE);
    Destination out = destination();
    Scoring.Request wanted =
        new Scoring.Request(
            input,
            model.verifiedModel(null),
            model.priceColumn(),
            out,
            scoring.allColumnsOrDefault(),
            false);
    access.checkWriting(
        request.scratchFolder(), PathChecks.OUTPUT, () -> store.delete(request.scratchFolder()));
    Scoring.Result result =
        spark.with(
            false,
            workspace ->
                Scoring.score(workspace, wanted, access, () -> request.job().claim(shelf)));
    if (!store.exists(request.folder().result())) {
      store.delete(request.folder().path());
    }
    String warnings = Texts.cut(String.join(" ", result.warnings()), Scored.MAX_MESSAGE);
    Receipt receipt =
        new Receipt(
            FORMAT_VERSION,
            request.id(),
            version,
            new Scored(
                result.rows(),
                Addresses.display(out.path()),
                model.record().run(),
                warnings.isEmpty() ? null : warnings));
    store.write(RunFolder.scored(shelf.output()), Json.bytes(receipt));
    return receipt;
  }

  private Destination destination() {
    String field = "spec.scoring.output";
    Path given =
        scoring.output() == null
            ? RunFolder.scores(request.spec().output().path())
            : Addresses.hadoop(scoring.output());
    return Destination.namesAFile(given)
        ? Destination.file(given, field)
        : new Destination(new Path(given, request.id()), scoring.formatOrDefault(), true, field);
  }

  private static Optional<Receipt> last(Shelf shelf) {
    Path file = RunFolder.scored(shelf.output());
    byte[] bytes = shelf.store().exists(file) ? shelf.store().read(file) : new byte[0];
    return Json.version(bytes) == 0
        ? Optional.empty()
        : Optional.of(Json.read(bytes, Receipt.class, FORMAT_VERSION, Addresses.display(file)));
  }
}
