package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.stages.StageFolder;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * Finds what a later release stored in a run's folder. It goes by what the files say of themselves,
 * and not by the record, which this release may be unable to read.
 */
public final class NewerFormats {
  private static final Pattern STAGE = Pattern.compile("(?:.*/)?stages/[0-9]+_(\\w+)/state\\.json");

  private NewerFormats() {}

  /** Refuses a run of which any file is in a newer format. */
  public static void refuse(Store store, RunFolder folder) {
    if (store.exists(folder.result())) {
      Optional<UserFault> refusal = refusal(() -> readRecordAndSpec(store, folder));
      if (refusal.isPresent()) {
        throw refusal.get();
      }
    }
    if (store.exists(folder.path())) {
      store.list(folder.path()).keySet().forEach(file -> refuse(store, folder, file));
    }
  }

  /** Likewise for one file, by its path from the run's folder. */
  static void refuse(Store store, RunFolder folder, String file) {
    Matcher stage = STAGE.matcher(file);
    if (!RunFolder.isWrittenByARun(file) || !(stage.matches() || file.matches("\\w+\\.json"))) {
      return;
    }
    Path path = folder.file(file);
    if (stage.matches() && !StageFolder.isKnown(stage.group(1))) {
      throw Json.unknown(Addresses.display(path), "a kind of stage");
    }
    if (store.exists(path)) {
      Json.refuseNewer(
          Json.version(store.read(path)),
          stage.matches() ? StoredStage.FORMAT_VERSION : RunRecord.FORMAT_VERSION,
          Addresses.display(path));
    }
  }

  public static boolean anyIn(Store store, RunFolder folder) {
    return refusal(() -> refuse(store, folder)).isPresent();
  }

  /** The refusal of the newest run whose record only a later release can read. */
  public static Optional<UserFault> amongRecords(Shelf shelf) {
    return shelf.ids().stream()
        .map(shelf::folder)
        .filter(folder -> shelf.store().exists(folder.result()))
        .flatMap(folder -> refusal(() -> RunRecord.read(shelf.store(), folder)).stream())
        .findFirst();
  }

  private static void readRecordAndSpec(Store store, RunFolder folder) {
    StoredRun run = new StoredRun(store, folder, RunRecord.read(store, folder));
    if (store.exists(folder.spec())) {
      run.spec();
    }
  }

  /** Damage is for others to find. */
  private static Optional<UserFault> refusal(Runnable reading) {
    try {
      reading.run();
      return Optional.empty();
    } catch (UserFault fault) {
      return Optional.of(fault).filter(found -> found.reason() == UserFault.Reason.NEWER_FORMAT);
    }
  }
}
