package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The content of owner.json: the job that an output path belongs to. It goes by name and not by
 * UID, so that a job which is made anew from Git, or run on a laptop, is still the same job.
 *
 * @param namespace absent for a manifest that names none
 */
public record Owner(int formatVersion, @Nullable String namespace, String job) {
  private static final int FORMAT_VERSION = 1;

  public static Owner of(@Nullable String namespace, String job) {
    return new Owner(FORMAT_VERSION, namespace, job);
  }

  /** Refuses a path that is another job's. */
  public void check(Shelf shelf) {
    Path file = RunFolder.owner(shelf.output());
    if (shelf.store().exists(file)) {
      check(parse(shelf.store().read(file), file), file);
    }
  }

  /** Comes just before the first lasting write, so that a job which fails owns nothing. */
  public void claim(Shelf shelf) {
    Path file = RunFolder.owner(shelf.output());
    shelf
        .store()
        .update(
            file,
            bytes -> {
              Optional<Owner> stored = bytes.map(content -> parse(content, file));
              stored.ifPresent(other -> check(other, file));
              return stored.filter(same -> same.namespace != null || namespace == null).isPresent()
                  ? Optional.empty()
                  : Optional.of(Json.bytes(this));
            });
    // A store that ignores conditions may have let another claim replace this one.
    check(shelf);
  }

  private void check(Owner stored, Path file) {
    if (!isSame(stored)) {
      throw new UserFault(
          UserFault.Reason.OUTPUT_IN_USE,
          "spec.output.path belongs to the job %s, and two jobs would replace and remove each other's models. Choose another path. If this job is to take over, delete %s."
              .formatted(stored.name(), Addresses.display(file)));
    }
  }

  private boolean isSame(Owner other) {
    return job.equals(other.job)
        && (namespace == null || other.namespace == null || namespace.equals(other.namespace));
  }

  private String name() {
    return namespace == null ? job : namespace + "/" + job;
  }

  private static Owner parse(byte[] bytes, Path file) {
    return Json.read(bytes, Owner.class, FORMAT_VERSION, Addresses.display(file));
  }
}
