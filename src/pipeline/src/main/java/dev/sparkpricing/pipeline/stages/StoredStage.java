package dev.sparkpricing.pipeline.stages;

import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.store.format.StageFolder;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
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

  /** The newest of a stage's state.json. */
  public static final int FORMAT_VERSION = StageFolder.FORMAT_VERSION;

  private static final long serialVersionUID = 1L;

  abstract Object state();

  /** Whether a release that reads only the first format would misread it. */
  boolean outgrowsFirstFormat() {
    return false;
  }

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
        Store store = new HadoopStore(sc().hadoopConfiguration());
        StageMetadata.write(
            StageMetadata.of(StoredStage.this, sparkSession()), store, Location.of(folder));
        store.write(
            Location.of(folder).child(StageFolder.STATE),
            StageFolder.stateFile(state(), outgrowsFirstFormat() ? FORMAT_VERSION : 1));
        attachments().forEach((name, bytes) -> store.write(Location.of(folder).child(name), bytes));
      }
    };
  }

  static <T> MLReader<T> reader(BiFunction<StageFolder, SparkSession, T> open) {
    return new MLReader<>() {
      @Override
      public T load(String folder) {
        return open.apply(
            new StageFolder(new HadoopStore(sc().hadoopConfiguration()), Location.of(folder)),
            sparkSession());
      }
    };
  }

  static StructField field(String name, DataType type) {
    return DataTypes.createStructField(name, type, true);
  }
}
