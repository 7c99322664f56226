package dev.sparkpricing.pipeline.stages;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Globs;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.SparkSession;

/** A saved stage or pipeline, read by its very path. Spark's readers take a path for a glob. */
public record StageFolder(Store store, Path path) {
  private static final String PACKAGE = StoredStage.class.getPackageName() + ".";
  private static final Map<String, Supplier<MLReader<?>>> READERS =
      Map.of(
          "ListingEncoder", ListingEncoder::read,
          "BlendedTrees", BlendedTrees::read,
          "BoostedTrees", BoostedTrees::read,
          "LineWithIntervals", LineWithIntervals::read,
          "PriceWithRange", PriceWithRange::read);

  /** What Spark stores of every stage: its class, id and parameters. */
  public JsonNode metadata() {
    Path folder = new Path(path, "metadata");
    String shown = Addresses.display(folder);
    String part =
        store.list(folder).keySet().stream()
            .filter(name -> name.startsWith("part-"))
            .findFirst()
            .orElseThrow(() -> Json.damaged(shown));
    try {
      return Json.MAPPER.readTree(store.read(Addresses.child(folder, part)));
    } catch (IOException e) {
      throw (UserFault) Json.damaged(shown).initCause(e);
    }
  }

  public String className() {
    return metadata().path("class").asText();
  }

  /** Whether the class is one of this product's, in any release. */
  public static boolean isOwn(String className) {
    return className.startsWith(PACKAGE);
  }

  /** Whether this release has a stage of its own by that simple name. */
  public static boolean isKnown(String name) {
    return READERS.containsKey(name);
  }

  /** Loads the stage, whose metadata gives this class. */
  public Object load(String className, SparkSession spark) {
    if (!isOwn(className)) {
      return loadWithSpark(spark);
    }
    Supplier<MLReader<?>> known = READERS.get(className.substring(PACKAGE.length()));
    if (known == null) {
      throw Json.unknown(Addresses.display(path), "a kind of stage");
    }
    MLReader<?> reader = known.get();
    reader.session(spark);
    return reader.load(path.toString());
  }

  private Object loadWithSpark(SparkSession spark) {
    String glob = Globs.escape(path.toString());
    if (glob.equals(path.toString()) || !path.toUri().getPath().contains(":")) {
      return DefaultParamsReader.loadParamsInstance(glob, spark);
    }
    // No Hadoop glob can name a folder with a colon, so Spark is given a copy.
    if (!spark.sparkContext().isLocal()) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          Addresses.display(path)
              + " has both a colon and one of *?[]{}\\ in it, and executors cannot read an MLlib"
              + " model from such a path. Choose a path without one of the two.");
    }
    Path copy = temporaryFolder();
    try {
      store
          .list(path)
          .keySet()
          .forEach(name -> store.copy(Addresses.child(path, name), Addresses.child(copy, name)));
      return DefaultParamsReader.loadParamsInstance(Globs.escape(copy.toString()), spark);
    } finally {
      store.delete(copy);
    }
  }

  private static Path temporaryFolder() {
    try {
      return new Path(Files.createTempDirectory("pricing-").toUri());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
