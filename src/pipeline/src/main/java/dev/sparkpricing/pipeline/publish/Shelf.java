package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs at one output path, and the pointer to the one in use. */
public record Shelf(Store store, String output) {
  private static final Logger LOG = LoggerFactory.getLogger(Shelf.class);

  public RunFolder folder(String run) {
    return RunFolder.of(output, run);
  }

  /** Of every folder under runs/, finished or not; newest first. */
  public List<String> ids() {
    return store.folders(RunFolder.runs(output)).stream()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** The finished runs that can be read, newest first. Each is read when the stream reaches it. */
  public Stream<RunRecord> records() {
    return ids().stream().map(this::record).flatMap(Optional::stream);
  }

  /** Empty for a folder that is unfinished, or whose record is unreadable or another run's. */
  public Optional<RunRecord> record(String run) {
    try {
      return read(run);
    } catch (UserFault unreadable) {
      LOG.warn("{}", unreadable.getMessage());
      return Optional.empty();
    }
  }

  /**
   * The record of the run in use; empty if it is gone or damaged, so that a run can replace it.
   *
   * @throws UserFault if a later release wrote it
   */
  public Optional<RunRecord> recordOf(Current current) {
    try {
      return read(current.run());
    } catch (UserFault fault) {
      if (fault.reason() == UserFault.Reason.NEWER_FORMAT) {
        throw fault;
      }
      LOG.warn("{}", fault.getMessage());
      return Optional.empty();
    }
  }

  private Optional<RunRecord> read(String run) {
    return store.exists(folder(run).result())
        ? Optional.of(RunRecord.read(store, folder(run))).filter(record -> run.equals(record.run()))
        : Optional.empty();
  }

  /**
   * Empty if there is none or it is damaged, so that a run can mend it.
   *
   * @throws UserFault if a later release wrote it
   */
  public Optional<Current> current() {
    if (!store.exists(RunFolder.current(output))) {
      return Optional.empty();
    }
    byte[] bytes = store.read(RunFolder.current(output));
    try {
      return Optional.of(Current.parse(bytes, output));
    } catch (UserFault fault) {
      if (fault.reason() == UserFault.Reason.NEWER_FORMAT) {
        throw fault;
      }
      return Optional.empty();
    }
  }

  /** Makes a run current, if its model is whole. */
  public void moveTo(RunRecord record, boolean pinned) {
    RunFolder folder = folder(record.run());
    Checksums.verify(store, folder, record, folder.model());
    point(record.run(), pinned);
  }

  /** Lets later runs replace the current one again. */
  public void unpin() {
    current().filter(Current::pinned).ifPresent(current -> point(current.run(), false));
  }

  private void point(String run, boolean pinned) {
    long revision = current().map(Current::revision).orElse(0L) + 1;
    store.write(
        RunFolder.current(output),
        Json.bytes(new Current(Current.FORMAT_VERSION, run, revision, pinned)));
  }
}
