package dev.sparkpricing.pipeline.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.rules.SpecHash;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.pipeline.intake.EarlyScan;
import dev.sparkpricing.pipeline.reader.lake.InputVersion;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.format.StoredSpec;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.registry.Checksums;
import dev.sparkpricing.store.registry.ModelRegistry;
import dev.sparkpricing.store.result.RunRecord;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trains and stores a run whole or not at all, unless that has been done already. */
record TrainingStage(
    RunRequest request, Steps steps, StoreAccess access, LazySpark spark, RunWatcher watcher) {
  private static final Logger LOG = LoggerFactory.getLogger(TrainingStage.class);

  /** This run's record; or the latest run's, if that was made from the same inputs and spec. */
  RunRecord run(ModelRegistry registry) {
    Store store = registry.store();
    RunFolder folder = request.folder();
    if (store.exists(folder.result())) {
      return RunRecord.read(store, folder);
    }
    InputVersion input = InputVersion.of(request.spec().input(), settings(), access.hadoop());
    String version = input.digest();
    Optional<RunRecord> latest = registry.history().records().findFirst();
    if (request.task() == Task.TRAIN_IF_CHANGED
        && version != null
        && latest
            .filter(run -> version.equals(run.madeFrom()) && isWhole(registry, run))
            .isPresent()) {
      return latest.orElseThrow();
    }
    RunRecord record;
    try {
      access.checkWriting(
          folder.path(),
          PathChecks.OUTPUT,
          () -> {
            store.delete(folder.path());
            store.write(folder.spec(), StoredSpec.bytes(request.job(), request.spec()));
          });
      record =
          train(input, new PriorRuns(version, latest.map(RunRecord::runsSoFar).orElse(List.of())));
      request.job().claim(registry.store(), registry.output());
    } catch (Exception e) {
      // Exception, since Scala throws checked ones without declaring them.
      discard(store);
      throw e;
    }
    // Nothing is discarded from here on: a write that seems to fail may have landed.
    store.write(folder.result(), Json.bytes(record));
    return RunRecord.read(store, folder);
  }

  private RunRecord train(InputVersion input, PriorRuns past) {
    EarlyScan early = steps.readAhead(input.files());
    return spark.with(
        request.spec().output().eventLogOrDefault(),
        input.files(),
        workspace -> {
          try (Timeline timeline = new Timeline(workspace.spark(), watcher::begin)) {
            return steps.run(workspace, timeline, early, past);
          }
        });
  }

  /** Looser rules may promote what was held back. A pin that goes must not undo its rollback. */
  private String settings() {
    ObjectNode rules = Json.MAPPER.valueToTree(request.spec().promotionOrDefault());
    return SpecHash.training(Json.MAPPER.valueToTree(request.spec())) + rules.without("pin");
  }

  private static boolean isWhole(ModelRegistry registry, RunRecord run) {
    RunFolder folder = registry.folder(run.run());
    return Checksums.firstDamaged(registry.store(), folder, run, folder.model()).isEmpty();
  }

  /** An event log is asked for in order to see what went wrong, so its folder stays. */
  private void discard(Store store) {
    try {
      if (!request.spec().output().eventLogOrDefault()) {
        store.delete(request.folder().path());
      }
    } catch (UncheckedIOException e) {
      LOG.info("The unfinished folder stays; without result.json it is not a run");
    }
  }
}
