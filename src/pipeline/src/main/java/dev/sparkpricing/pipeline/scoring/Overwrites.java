package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.intake.files.FileAccess;
import dev.sparkpricing.pipeline.intake.files.Finder;
import dev.sparkpricing.pipeline.intake.files.Source;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * Keeps a file that is about to be written off the inputs and the stored runs.
 *
 * @param field where the user named the file
 */
public record Overwrites(StoreAccess access, Path target, String field) {

  /** Refuses a target that is one of the files that a path leads to, by any of its names. */
  public void refuseInput(String path, String pathField) {
    if (isReadBy(path)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "%s: %s is one of the inputs that %s leads to, and would be lost. Write to a place outside the input."
              .formatted(field, Addresses.near(target), pathField));
    }
  }

  /** Refuses a target that is, or would pass for, a file that a run stored. */
  public void refuseStoredRun() {
    Store store = access.store();
    String file = Addresses.real(target.toString());
    for (Path above = new Path(file).getParent(); above != null; above = above.getParent()) {
      RunFolder run = new RunFolder(above);
      String below = file.substring(above.toString().length()).replaceFirst("^/", "");
      if ((RunFolder.isWrittenByARun(below) || below.equals(run.result().getName()))
          && store.exists(run.result())
          && store.exists(run.model())) {
        throw new UserFault(
            UserFault.Reason.INVALID_SPEC,
            "%s lies among the files of the stored run %s, which must not change. Choose another place."
                .formatted(field, Addresses.near(above)));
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
          .map(Source::address)
          .anyMatch(this::isTarget);
    } catch (UserFault unreadable) {
      // Whoever reads the path will say what is wrong with it, before anything is written.
      return false;
    }
  }

  private boolean isTarget(String address) {
    Path file = Addresses.hadoop(address);
    if (Addresses.isS3(address)) {
      return file.equals(target);
    }
    try {
      return Files.isSameFile(local(file), local(target));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
