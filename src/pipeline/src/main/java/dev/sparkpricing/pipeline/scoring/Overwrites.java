package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Finder;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Addresses;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Keeps a file that is about to be written off the inputs and the stored runs.
 *
 * @param field where the user named the file
 */
public record Overwrites(StoreAccess access, Location target, String field) {

  /** Refuses a target that is one of the files that a path leads to, by any of its names. */
  public void refuseInput(String path, String pathField) {
    if (isReadBy(path)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "%s: %s is one of the inputs that %s leads to, and would be lost. Write to a place outside the input."
              .formatted(field, target.near(), pathField));
    }
  }

  /** Refuses a target that is, or would pass for, a file that a run stored. */
  public void refuseStoredRun() {
    Store store = access.storeAt(target);
    String file = Addresses.real(target.toString());
    for (Location above = Location.of(file).parent(); above != null; above = above.parent()) {
      RunFolder run = new RunFolder(above);
      String below = file.substring(above.toString().length()).replaceFirst("^/", "");
      if ((RunFolder.isWrittenByARun(below) || below.equals(run.result().name()))
          && store.exists(run.result())
          && store.exists(run.model())) {
        throw new UserFault(
            UserFault.Reason.INVALID_SPEC,
            "%s lies among the files of the stored run %s, which must not change. Choose another place."
                .formatted(field, above.near()));
      }
    }
  }

  private boolean isReadBy(String path) {
    boolean inBucket = Addresses.isS3(target.toString());
    if (!Addresses.isStore(path)
        || Addresses.isS3(path) != inBucket
        || (!inBucket && !Files.exists(local(target)))) {
      return false;
    }
    Input input = Input.of(List.of(path));
    try {
      return Finder.find(new FileAccess(input, access::hadoop, null), input).stream()
          .anyMatch(
              source ->
                  source.table() == null
                      ? isTarget(source.address())
                      : Addresses.contains(source.address(), target.toString()));
    } catch (UserFault unreadable) {
      // Whoever reads the path will say what is wrong with it, before anything is written.
      return false;
    }
  }

  private boolean isTarget(String address) {
    Location file = Location.of(address);
    if (Addresses.isS3(address)) {
      return file.equals(target);
    }
    try {
      return Files.isSameFile(local(file), local(target));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path local(Location path) {
    return Path.of(path.path());
  }
}
