package dev.sparkpricing.pipeline.publish;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;

/**
 * The content of current.json: the run whose model is in use.
 *
 * @param revision counts the writes, so that a decision made before one of them is not applied
 * @param pinned whether promotion.pin holds the run
 */
public record Current(int formatVersion, String run, long revision, boolean pinned) {
  static final int FORMAT_VERSION = 1;

  public static Current read(Store store, String output) {
    return parse(store.read(RunFolder.current(output)), output);
  }

  static Current parse(byte[] bytes, String output) {
    String file = Addresses.display(RunFolder.current(output));
    Current current = Json.read(bytes, Current.class, FORMAT_VERSION, file);
    if (!requireNonNullElse(current.run, "").matches("[^/]*[^/.][^/]*")) {
      throw Json.damaged(file);
    }
    return current;
  }
}
