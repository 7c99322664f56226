package dev.sparkpricing.pipeline.stages;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.sql.SparkSession;

/** The line that Spark ML stores of a stage or pipeline, written with no Spark job. */
final class StageMetadata {
  private StageMetadata() {}

  static ObjectNode of(Params stage, SparkSession spark) {
    try {
      return (ObjectNode) Json.MAPPER.readTree(line(stage, spark));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String line(Params stage, SparkSession spark) {
    return DefaultParamsWriter.getMetadataToSave(stage, spark);
  }

  static void write(ObjectNode metadata, Store store, Location folder) {
    store.write(
        folder.child("metadata/part-00000"), (metadata + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
