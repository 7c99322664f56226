package dev.sparkpricing.store.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.StoreReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A saved stage or pipeline, in Spark ML's layout. A stage of this product has a state.json, and
 * the name of its class is only a tag for that file's format.
 */
public record StageFolder(StoreReader store, Location path) {
  /**
   * The newest of a stage's state.json. Version 2 has a price index, markets, interactions,
   * networks or a mean, which an earlier release would pass over. A stage that has none is stored
   * as version 1.
   */
  public static final int FORMAT_VERSION = 2;

  public static final String STATE = "state.json";
  public static final String ENCODER = "ListingEncoder";
  public static final String BLEND = "BlendedTrees";
  public static final String BOOSTERS = "BoostedTrees";
  public static final String RANGE = "PriceWithRange";
  public static final String INTERVALS = "LineWithIntervals";

  private static final String PACKAGE = "dev.sparkpricing.pipeline.stages.";
  private static final String MLLIB =
      "org\\.apache\\.spark\\.ml\\.((regression|classification|clustering)\\.\\w+|feature\\.IndexToString)";

  private record Envelope(int formatVersion, JsonNode state) {}

  /** The content of a state.json. */
  public static byte[] stateFile(Object state, int version) {
    return Json.bytes(new Envelope(version, Json.MAPPER.valueToTree(state)));
  }

  /** Whether this release has a stage of its own by that simple name. */
  public static boolean isKnown(String name) {
    return Set.of(ENCODER, BLEND, BOOSTERS, RANGE, INTERVALS).contains(name);
  }

  /** What Spark stores of every stage: its class, id and parameters. */
  public JsonNode metadata() {
    Location folder = path.child("metadata");
    String part =
        store.list(folder).keySet().stream()
            .filter(name -> name.startsWith("part-"))
            .findFirst()
            .orElseThrow(() -> Json.damaged(folder.display()));
    try {
      return Json.MAPPER.readTree(store.read(folder.child(part)));
    } catch (IOException e) {
      throw (UserFault) Json.damaged(folder.display()).initCause(e);
    }
  }

  /** A pipeline's. */
  public List<StageFolder> stages() {
    List<String> ids = new ArrayList<>();
    metadata().at("/paramMap/stageUids").forEach(id -> ids.add(id.asText()));
    return IntStream.range(0, ids.size()).mapToObj(place -> stage(ids, place)).toList();
  }

  /** Named as Spark names them: by their place, padded to one width, and their id. */
  public StageFolder stage(List<String> ids, int place) {
    String name = "stages/%0" + String.valueOf(ids.size()).length() + "d_%s";
    return new StageFolder(
        store, path.child(String.format(Locale.ROOT, name, place, ids.get(place))));
  }

  /**
   * The simple name of one of this product's stages, or the full name of one of MLlib's models.
   *
   * @throws UserFault for any other: MLlib also has stages that run SQL, which could read files
   */
  public String kind() {
    String className = metadata().path("class").asText();
    if (className.startsWith(PACKAGE)) {
      String name = className.substring(PACKAGE.length());
      if (!isKnown(name)) {
        throw Json.unknown(path.display(), "a kind of stage");
      }
      return name;
    }
    if (!className.matches(MLLIB)) {
      throw new UserFault(
          UserFault.Reason.DAMAGED_MODEL,
          "%s has a stage that no pricing run stores, %s. Use another run's folder."
              .formatted(path.child("../..").display(), className.replaceFirst(".*\\.", "")));
    }
    return className;
  }

  public boolean has(String file) {
    return store.exists(path.child(file));
  }

  public byte[] file(String name) {
    return store.read(path.child(name));
  }

  public <T> T state(Class<T> type) {
    String shown = path.child(STATE).display();
    return Json.convert(
        Json.read(file(STATE), Envelope.class, FORMAT_VERSION, shown).state(), type, shown);
  }

  public UserFault damaged(String file, Exception cause) {
    return (UserFault) Json.damaged(path.child(file).display()).initCause(cause);
  }
}
