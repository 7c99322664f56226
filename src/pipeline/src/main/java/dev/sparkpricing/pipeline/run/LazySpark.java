package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.intake.Batches;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.io.Store;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** Starts Spark when it is first needed, so that a run with nothing to do asks for no executor. */
final class LazySpark {
  private final RunRequest request;
  private final SparkConf conf;
  private final Function<SparkConf, Workspace> start;
  private final Store store;
  private @Nullable Workspace workspace;

  LazySpark(RunRequest request, SparkConf conf, Function<SparkConf, Workspace> start, Store store) {
    this.request = request;
    this.conf = conf;
    this.start = start;
    this.store = store;
  }

  /** Does the work, and then releases the tables that it kept. */
  <T> T with(boolean eventLog, Input input, Function<Workspace, T> work) {
    if (workspace == null) {
      workspace =
          start.apply(
              InitialExecutors.settings(
                  eventLog ? withEventLog() : conf, () -> tasksToRead(input)));
    }
    Workspace started = workspace;
    try {
      return work.apply(started);
    } finally {
      started.scratch().close();
    }
  }

  private int tasksToRead(Input input) {
    return Batches.partitions(
        LakeTables.sources(
            new FileAccess(input, () -> new StoreAccess(conf).hadoop(), null), input),
        1);
  }

  private SparkConf withEventLog() {
    store.createFolder(request.folder().events());
    return EventLog.settings(conf, request.folder().events(), request.spec());
  }
}
