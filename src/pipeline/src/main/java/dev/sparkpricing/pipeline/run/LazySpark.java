package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.pipeline.intake.Batches;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.store.io.Store;
import java.util.List;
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
  <T> T with(boolean eventLog, List<Source> files, Function<Workspace, T> work) {
    if (workspace == null) {
      workspace =
          start.apply(
              InitialExecutors.settings(
                  eventLog ? withEventLog() : conf, Batches.partitions(files, 1)));
    }
    Workspace started = workspace;
    try {
      return work.apply(started);
    } finally {
      started.scratch().close();
    }
  }

  private SparkConf withEventLog() {
    store.createFolder(request.folder().events());
    return EventLog.settings(conf, request.folder().events(), request.spec());
  }
}
