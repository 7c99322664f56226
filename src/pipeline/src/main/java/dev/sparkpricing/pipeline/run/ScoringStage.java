package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.BatchScoring;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.api.status.Scored;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.pipeline.reader.lake.InputVersion;
import dev.sparkpricing.pipeline.scoring.Destination;
import dev.sparkpricing.pipeline.scoring.Scoring;
import dev.sparkpricing.pipeline.scoring.ScoringRequest;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.format.ScoredBatch;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.models.AsOf;
import dev.sparkpricing.store.registry.ModelRegistry;
import dev.sparkpricing.store.registry.StoredRun;
import java.util.List;
import java.util.Optional;

/** Prices the listings that spec.scoring names, unless the same model has priced the same files. */
record ScoringStage(
    RunRequest request,
    BatchScoring scoring,
    StoreAccess access,
    LazySpark spark,
    RunWatcher watcher) {

  ScoredBatch run(ModelRegistry registry, StoredRun model) {
    Input own = request.spec().input();
    try {
      return run(registry, model, scoring.paths() == null ? own : own.withPaths(scoring.paths()));
    } catch (UserFault fault) {
      // The reader names the field that it knows.
      throw scoring.paths() == null
          ? fault
          : new UserFault(
              fault.reason(),
              fault.getMessage().replaceFirst("^input\\.paths", "spec.scoring.paths"));
    }
  }

  private ScoredBatch run(ModelRegistry registry, StoredRun model, Input input) {
    Store store = registry.store();
    InputVersion listed =
        InputVersion.of(
            input,
            Json.compact(List.of(model.folder().path().toString(), input, scoring)),
            access.hadoop());
    String version = listed.digest();
    Optional<ScoredBatch> done =
        ScoredBatch.read(store, registry.output())
            .filter(
                last -> request.task() == Task.TRAIN_IF_CHANGED || last.run().equals(request.id()))
            .filter(last -> version != null && version.equals(last.madeFrom()))
            .filter(last -> store.exists(Location.of(last.scored().path())));
    if (done.isPresent()) {
      return done.get();
    }
    watcher.begin(Step.SCORE);
    Destination out = destination();
    ScoringRequest wanted =
        new ScoringRequest(
            input,
            model.verifiedModel(null),
            model.priceColumn(),
            out,
            scoring.allColumnsOrDefault(),
            false,
            scoring.asOf() == null ? null : AsOf.parse(scoring.asOf(), "spec.scoring.asOf"),
            model.record());
    access.checkWriting(
        request.scratchFolder(), PathChecks.OUTPUT, () -> store.delete(request.scratchFolder()));
    ScoringRequest.Result result =
        spark.with(
            false,
            listed.files(),
            workspace ->
                Scoring.score(
                    workspace,
                    wanted,
                    access,
                    () -> request.job().claim(registry.store(), registry.output())));
    if (!store.exists(request.folder().result())) {
      store.delete(request.folder().path());
    }
    String warnings = Texts.cut(String.join(" ", result.warnings()), Scored.MAX_MESSAGE);
    ScoredBatch receipt =
        new ScoredBatch(
            ScoredBatch.FORMAT_VERSION,
            request.id(),
            version,
            new Scored(
                result.rows(),
                out.path().display(),
                model.record().run(),
                warnings.isEmpty() ? null : warnings));
    store.write(RunFolder.scored(registry.output()), Json.bytes(receipt));
    return receipt;
  }

  private Destination destination() {
    String field = "spec.scoring.output";
    Location given =
        scoring.output() == null
            ? RunFolder.scores(request.spec().output().path())
            : Location.of(scoring.output());
    return Destination.namesAFile(given)
        ? Destination.file(given, field)
        : new Destination(given.child(request.id()), scoring.formatOrDefault(), true, field);
  }
}
