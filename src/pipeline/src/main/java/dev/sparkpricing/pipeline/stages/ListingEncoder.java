package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.InteractionTerm;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.price.Derivation;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.price.RowEncoder;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.DerivedColumn;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.store.models.EncoderState;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of every model: from rows as the input files spell them to a feature vector. It
 * reads the cells, repeats the derive and fill steps, and encodes. Columns that already have their
 * type are taken as they are, and absent ones are left to the last stage of a price model, as
 * unknown.
 */
public final class ListingEncoder extends StoredStage {
  /** How many of a row's categories have a label that training did not see. */
  public static final String UNSEEN = ColumnRefs.HIDDEN + "unseen";

  /**
   * An optional input, from a caller that has typed the cells itself: see {@link InputCells#gaps}.
   */
  public static final String GAPS = ColumnRefs.HIDDEN + "gaps";

  private static final long serialVersionUID = 1L;
  private static final String AS_READ = ColumnRefs.HIDDEN + "as_read";
  private static final String INPUT = ColumnRefs.HIDDEN + "input";

  private final EncoderState state;

  public ListingEncoder(Lineage lineage, Encoder encoder, @Nullable Scaler scaler) {
    state = new EncoderState(lineage.readers(), lineage.derivations(), encoder.encodings(), scaler);
  }

  private ListingEncoder(EncoderState state) {
    this.state = state;
  }

  /** Spark finds this by reflection. */
  public static MLReader<ListingEncoder> read() {
    return reader((saved, spark) -> new ListingEncoder(saved.state(EncoderState.class)));
  }

  public static ListingEncoder of(PipelineModel model) {
    return (ListingEncoder) model.stages()[0];
  }

  /** The input columns that the model needs. */
  public List<ColumnReader> readers() {
    return state.readers();
  }

  public List<Derivation> derivations() {
    return state.derivations();
  }

  public Encoder encoder() {
    return state.encoder();
  }

  /** An encoder's features, as the next stage takes them. */
  public double[] scaled(double[] features) {
    return state.scaled(features);
  }

  public Lineage lineage() {
    return state.lineage();
  }

  /** Repeats the derive and fill steps on typed columns. */
  public Dataset<Row> derived(Dataset<Row> typed) {
    return DerivedColumn.addAll(state.derivations(), typed);
  }

  /** The same stage for one row at a time, with no Spark job. */
  public RowEncoder forRows(SparkSession spark) {
    return state.forRows(new SparkModelSupport(() -> spark));
  }

  @Override
  EncoderState state() {
    return state;
  }

  @Override
  boolean outgrowsFirstFormat() {
    return encoder().market().isPresent()
        || encoder().markets().isPresent()
        || encoder().encodings().stream().anyMatch(InteractionTerm.class::isInstance)
        || readers().stream().anyMatch(ColumnReader::changesValues);
  }

  @Override
  List<StructField> adds() {
    return List.of(
        field(FEATURES, SQLDataTypes.VectorType()),
        field(UNSEEN, DataTypes.IntegerType),
        field(ListingStruct.COLUMN, ListingStruct.type(state.readers())));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    // The caller's columns wait in a struct, so that typed ones can take their names.
    Dataset<Row> given = input.drop(FEATURES, UNSEEN, ListingStruct.COLUMN);
    ColumnNames names = new ColumnNames(List.of(given.columns()));
    List<InputCells> inputs =
        state.readers().stream()
            .map(reader -> InputCells.of(reader, given.schema(), names))
            .toList();
    Column gaps =
        List.of(given.columns()).contains(GAPS)
            ? col(GAPS)
            : InputCells.gaps(inputs.stream().map(InputCells::gap).toList());
    Column waiting =
        struct(Stream.of(given.columns()).map(ColumnRefs::named).toArray(Column[]::new)).as(INPUT);
    Dataset<Row> typed =
        given.select(
            Stream.concat(Stream.of(waiting, gaps.as(GAPS)), inputs.stream().map(InputCells::typed))
                .toArray(Column[]::new));
    // A fill step replaces its column, so the cells as read are put aside first.
    Dataset<Row> rows = derived(typed.withColumn(AS_READ, ListingStruct.cells(state.readers())));

    Encoder encoder = encoder();
    Scaler scaler = state.scaler();
    Column cells = struct(encoder.columns().stream().map(ColumnRefs::named).toArray(Column[]::new));
    UDF1<Row, Object> encode =
        row -> {
          double[] features = encoder.encode(SparkCells.of(row, 0, row.size()));
          return Vectors.dense(scaler == null ? features : scaler.apply(features));
        };
    UDF1<Row, Object> unseen =
        row -> encoder.unseenColumns(SparkCells.of(row, 0, row.size())).toArray(String[]::new);
    return rows.select(
            col(INPUT),
            udf(encode, SQLDataTypes.VectorType()).apply(cells).as(FEATURES),
            ListingStruct.of(
                col(AS_READ),
                col(GAPS),
                udf(unseen, DataTypes.createArrayType(DataTypes.StringType)).apply(cells),
                encoder
                    .markets()
                    .map(Markets::column)
                    .map(ColumnRefs::named)
                    .orElse(lit(null))
                    .cast(DataTypes.StringType)))
        .select(
            col(INPUT + ".*"),
            col(FEATURES),
            ListingStruct.unseenCount().as(UNSEEN),
            col(ListingStruct.COLUMN));
  }
}
