package dev.sparkpricing.pipeline.stages;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.Store;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A stage whose state is a JSON file. Saving one starts no Spark job. */
public abstract class StoredStage extends Transformer implements MLWritable {
  /** The vector that a model reads. */
  public static final String FEATURES = ColumnRefs.HIDDEN + "features";

  /** What a model makes of it, before that is turned into a price or a class. */
  public static final String OUTPUT = ColumnRefs.HIDDEN + "output";

  public static final String PREDICTED = "predicted";
  public static final String LOW = "low";
  public static final String HIGH = "high";

  /** Of each stage's state.json. */
  public static final int FORMAT_VERSION = 1;

  private static final long serialVersionUID = 1L;
  private static final String STATE = "state.json";

  private record Envelope(int formatVersion, JsonNode state) {}

  /** A stage's saved files. */
  record Saved(Store store, String folder, SparkSession spark) {
    byte[] file(String name) {
      return store.read(new Path(folder, name));
    }

    <T> T state(Class<T> type) {
      String shown = folder + "/" + STATE;
      return Json.convert(
          Json.read(file(STATE), Envelope.class, FORMAT_VERSION, shown).state(), type, shown);
    }
  }

  abstract Object state();

  /** Further files, by name. */
  Map<String, byte[]> attachments() {
    return Map.of();
  }

  /** The columns that the stage adds. */
  abstract List<StructField> adds();

  @Override
  public String uid() {
    return getClass().getSimpleName();
  }

  /** A stage has no parameters and never changes, so it is its own copy. */
  @Override
  public Transformer copy(ParamMap extra) {
    return this;
  }

  @Override
  public StructType transformSchema(StructType input) {
    List<StructField> added = adds();
    Stream<StructField> kept =
        Stream.of(input.fields())
            .filter(
                field ->
                    added.stream().noneMatch(other -> other.name().equalsIgnoreCase(field.name())));
    return new StructType(Stream.concat(kept, added.stream()).toArray(StructField[]::new));
  }

  @Override
  public MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String folder) {
        Store store = new Store(sc().hadoopConfiguration());
        String metadata =
            DefaultParamsWriter.getMetadataToSave(StoredStage.this, sparkSession()) + "\n";
        store.write(
            new Path(folder, "metadata/part-00000"), metadata.getBytes(StandardCharsets.UTF_8));
        store.write(
            new Path(folder, STATE),
            Json.bytes(new Envelope(FORMAT_VERSION, Json.MAPPER.valueToTree(state()))));
        attachments().forEach((name, bytes) -> store.write(new Path(folder, name), bytes));
      }
    };
  }

  static <T> MLReader<T> reader(Function<Saved, T> open) {
    return new MLReader<>() {
      @Override
      public T load(String folder) {
        return open.apply(new Saved(new Store(sc().hadoopConfiguration()), folder, sparkSession()));
      }
    };
  }

  static StructField field(String name, DataType type) {
    return DataTypes.createStructField(name, type, true);
  }
}
