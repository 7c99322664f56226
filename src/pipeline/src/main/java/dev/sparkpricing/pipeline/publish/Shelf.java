package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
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
    return parse(store.read(RunFolder.current(output)));
  }

  private Optional<Current> parse(byte[] bytes) {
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
    verify(record);
    change(now -> Optional.of(new Target(record.run(), pinned)));
  }

  /** Likewise, unless current.json has left the given revision, which is 0 where there is none. */
  public void promote(RunRecord record, long revision) {
    Predicate<Optional<Current>> due =
        pointer ->
            pointer
                .filter(now -> now.run().equals(record.run()) || now.revision() != revision)
                .isEmpty();
    if (due.test(current())) {
      verify(record);
      change(
          now -> due.test(now) ? Optional.of(new Target(record.run(), false)) : Optional.empty());
    }
  }

  /** Lets later runs replace the current one again. */
  public void unpin() {
    Optional<Current> seen = current();
    // A pin that was set meanwhile is not the one that this was to remove.
    change(now -> now.filter(same -> now.equals(seen)).map(same -> new Target(same.run(), false)));
  }

  private record Target(String run, boolean pinned) {}

  private void verify(RunRecord record) {
    RunFolder folder = folder(record.run());
    Checksums.verify(store, folder, record, folder.model());
  }

  private void change(Function<Optional<Current>, Optional<Target>> decide) {
    store.update(
        RunFolder.current(output),
        stored -> {
          Optional<Current> now = stored.flatMap(this::parse);
          Optional<Target> present = now.map(old -> new Target(old.run(), old.pinned()));
          long revision = now.map(Current::revision).orElse(0L) + 1;
          return decide
              .apply(now)
              .filter(next -> !present.equals(Optional.of(next)))
              .map(next -> new Current(Current.FORMAT_VERSION, next.run(), revision, next.pinned()))
              .map(Json::bytes);
        });
  }
}
