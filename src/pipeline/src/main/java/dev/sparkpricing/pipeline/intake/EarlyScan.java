package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads one task's worth of local files while Spark starts, which takes about as long. */
public final class EarlyScan {
  /** Leaves all the reading to Spark. */
  static final EarlyScan NONE = new EarlyScan(null);

  private final @Nullable FutureTask<Optional<DriverScan>> scan;

  private EarlyScan(@Nullable FutureTask<Optional<DriverScan>> scan) {
    this.scan = scan;
  }

  /** Takes the input's files as they were listed. Large or remote input is left to Spark. */
  public static EarlyScan begin(Input input, Columns columns, List<Source> files) {
    boolean local =
        input.paths().stream().allMatch(FileAccess::isLocal)
            && files.stream().allMatch(file -> file.part() == null && file.size() > 0);
    Batches batches = Batches.of(files, 1);
    if (!local || batches.tasks().size() > 1 || batches.spreadOver() > 0) {
      return NONE;
    }
    FileAccess access = new FileAccess(input, Configuration::new, List.of());
    ReadOptions options = ReadOptions.of(input, columns.targetOrDefault());
    FutureTask<Optional<DriverScan>> scan =
        new FutureTask<>(() -> DriverScan.of(access, options, files));
    Thread thread = new Thread(scan, "pricing-read");
    thread.setDaemon(true);
    thread.start();
    return new EarlyScan(scan);
  }

  /** Waits for it, and throws any fault in the files. */
  Optional<DriverScan> await() {
    return scan == null ? Optional.empty() : ConcurrentTasks.await(scan);
  }
}
