package dev.sparkpricing.api.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Lays settings over defaults: mappings are merged, and any other value replaces. */
public final class Overlay {
  private Overlay() {}

  public static JsonNode of(JsonNode defaults, JsonNode given) {
    if (given.isMissingNode() || given.isNull()) {
      return defaults;
    }
    if (!defaults.isObject() || !given.isObject()) {
      return given;
    }
    ObjectNode merged = defaults.deepCopy();
    given.forEachEntry(
        (key, value) -> {
          if (!value.isNull()) {
            merged.set(key, of(defaults.path(key), value));
          }
        });
    return merged;
  }
}
