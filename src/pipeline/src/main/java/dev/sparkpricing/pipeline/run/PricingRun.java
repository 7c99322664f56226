package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a job so that it is published whole or not at all, and can be tried again safely. */
public final class PricingRun {
  private static final Logger LOG = LoggerFactory.getLogger(PricingRun.class);
  private static final String OUTPUT = "spec.output.path";

  private PricingRun() {}

  /**
   * Runs it.
   *
   * @param start starts Spark; it is called only once the spec and the store have passed their
   *     checks
   * @throws UserFault if the spec or the data is at fault; anything else may be tried again
   */
  public static FinishedRun execute(
      RunRequest request,
      SparkConf conf,
      Function<SparkConf, Workspace> start,
      Consumer<Step> progress) {
    PricingJobSpec spec = request.spec();
    Steps steps = new Steps(request);
    StoreAccess access = new StoreAccess(conf);
    checkPaths(spec, access);
    Store store = access.store();
    RunFolder folder = request.folder();
    if (!store.exists(folder.result())) {
      try {
        access.checkWriting(
            folder.path(),
            OUTPUT,
            () -> {
              store.delete(folder.path());
              store.write(folder.spec(), JobReader.write(spec).getBytes(StandardCharsets.UTF_8));
            });
        RunRecord record = train(steps, start.apply(withEventLog(conf, request, store)), progress);
        store.write(folder.result(), Json.bytes(record));
      } catch (Exception e) {
        // Exception, since Scala throws checked ones without declaring them.
        discard(store, request);
        UserFault.behind(e)
            .or(() -> RefusedSetting.behind(e, spec))
            .ifPresent(
                fault -> {
                  throw fault;
                });
        throw e;
      }
    }
    RunRecord record = RunRecord.read(store, folder);
    Current.moveTo(store, spec.output().path(), request.id());
    return new FinishedRun(folder, record);
  }

  private static RunRecord train(Steps steps, Workspace workspace, Consumer<Step> progress) {
    try (Timeline timeline = new Timeline(workspace.spark(), progress)) {
      return steps.run(workspace, timeline);
    } finally {
      workspace.scratch().close();
    }
  }

  private static void checkPaths(PricingJobSpec spec, StoreAccess access) {
    String output = spec.output().path();
    if (!Addresses.isStore(output)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          OUTPUT
              + " is not a place that can be written to. Give an s3a:// address or, on a laptop, a"
              + " folder.");
    }
    for (int i = 0; i < spec.input().paths().size(); i++) {
      String path = spec.input().paths().get(i);
      String field = "spec.input.paths[" + i + "]";
      access.checkBucket(path, field);
      if (Addresses.isStore(path) && Addresses.contains(path, output)) {
        throw new UserFault(
            UserFault.Reason.INVALID_SPEC,
            "%s lies inside %s, so a run would read the files of earlier runs as listings. Move the output, or name the input's files with a glob such as *.csv."
                .formatted(OUTPUT, field));
      }
    }
    String boundaries = spec.input().boundaries();
    if (boundaries != null) {
      access.checkBucket(boundaries, "spec.input.boundaries");
    }
    access.checkBucket(output, OUTPUT);
  }

  private static SparkConf withEventLog(SparkConf conf, RunRequest request, Store store) {
    if (!request.spec().output().eventLogOrDefault()) {
      return conf;
    }
    store.createFolder(request.folder().events());
    return conf.clone()
        .set("spark.eventLog.enabled", "true")
        .set("spark.eventLog.dir", request.folder().events().toString());
  }

  /** An event log is asked for in order to see what went wrong, so its folder stays. */
  private static void discard(Store store, RunRequest request) {
    try {
      if (!request.spec().output().eventLogOrDefault()) {
        store.delete(request.folder().path());
      }
    } catch (UncheckedIOException e) {
      LOG.info("The unfinished folder stays; without result.json it is not a run");
    }
  }
}
