package dev.sparkpricing.pipeline.stages;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.Names;
import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.model.reference.StoredReference;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.storage.Json;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The last stage of a price model: gives predicted, low, high and warnings, through {@link
 * PriceModel}. A row with unknown fields needs the whole model, so it also holds the other stages.
 */
public final class PriceWithRange extends StoredStage {
  /** The codes of a row's warnings. It gains a number if the input has a column of this name. */
  public static final String WARNINGS = "warnings";

  /** An optional input, from a caller that has renamed its columns: whether any was unknown. */
  public static final String UNKNOWN_FIELDS = ColumnRefs.HIDDEN + "unknown_fields";

  private static final long serialVersionUID = 1L;
  private static final String NUMBERS = "reference.f32.gz";

  /**
   * What is stored.
   *
   * @param reference absent in a model that was stored before there were any
   */
  record State(PriceScale scale, PriceRange range, @Nullable StoredReference reference) {}

  private record Whole(LeadingStages stages, ReferenceSet reference) implements Serializable {}

  private final PriceScale scale;
  private final PriceRange range;
  private final @Nullable Whole whole;

  /** A stage on its own, which takes every row as complete. */
  public PriceWithRange(PriceScale scale, PriceRange range) {
    this(scale, range, null);
  }

  private PriceWithRange(PriceScale scale, PriceRange range, @Nullable Whole whole) {
    this.scale = scale;
    this.range = range;
    this.whole = whole;
  }

  /** The last stage of a newly trained model. */
  public static PriceWithRange after(
      LeadingStages stages, PriceScale scale, PriceRange range, ReferenceSet reference) {
    return new PriceWithRange(scale, range, new Whole(stages, stages.weigh(reference, scale)));
  }

  /** Spark finds this by reflection. */
  public static MLReader<PriceWithRange> read() {
    return reader(
        saved -> {
          State state = saved.state(State.class);
          return new PriceWithRange(
              state.scale(),
              state.range(),
              LeadingStages.before(saved)
                  .map(stages -> new Whole(stages, reference(saved, state, stages)))
                  .orElse(null));
        });
  }

  /** A price model's last stage; a study's model has none. */
  public static Optional<PriceWithRange> of(PipelineModel model) {
    return model.stages()[model.stages().length - 1] instanceof PriceWithRange last
        ? Optional.of(last)
        : Optional.empty();
  }

  /** The bounds of a price model's predictions. */
  public static Optional<PriceScale> scaleOf(PipelineModel model) {
    return of(model).map(PriceWithRange::scale);
  }

  public PriceScale scale() {
    return scale;
  }

  public PriceRange range() {
    return range;
  }

  /** All three stages; empty for a stage on its own. */
  public Optional<PipelineModel> pipeline() {
    return Optional.ofNullable(whole)
        .map(Whole::stages)
        .map(
            stages ->
                new PipelineModel(
                    "price", new Transformer[] {stages.encoder(), stages.regressor(), this}));
  }

  /** The model as plain Java. The caller closes it. */
  public PriceModel open() {
    LeadingStages stages = requireNonNull(whole, "The stage is not part of a price model").stages();
    return new PriceModel(
        new PriceModel.Parts(
            stages.encoder().lineage(),
            stages.encoder().encoder(),
            stages.open(),
            scale,
            range,
            whole.reference()));
  }

  /** Tells the names that no column of the training files had, where those are known. */
  public Predicate<String> unknownNames() {
    ColumnNames trained = new ColumnNames(trainedColumns());
    return name -> !trainedColumns().isEmpty() && trained.find(name).isEmpty();
  }

  public List<String> trainedColumns() {
    return whole == null ? List.of() : whole.reference().columns();
  }

  /** Whether it has rows from which to price a listing with unknown fields. */
  public boolean hasReference() {
    return whole != null && whole.reference().size() > 0;
  }

  @Override
  State state() {
    return new State(scale, range, whole == null ? null : StoredReference.of(whole.reference()));
  }

  @Override
  Map<String, byte[]> attachments() {
    return whole == null ? Map.of() : Map.of(NUMBERS, StoredReference.numbers(whole.reference()));
  }

  @Override
  List<StructField> adds() {
    return Stream.of(PREDICTED, LOW, HIGH).map(name -> field(name, DataTypes.DoubleType)).toList();
  }

  @Override
  public StructType transformSchema(StructType input) {
    return super.transformSchema(input)
        .add(field(Names.unused(WARNINGS, List.of(input.fieldNames())), DataTypes.StringType));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    Dataset<Row> rows = input.drop(PREDICTED, LOW, HIGH);
    List<String> columns = List.of(rows.columns());
    boolean unknownFields =
        columns.stream()
            .filter(name -> !name.startsWith(ColumnRefs.HIDDEN))
            .anyMatch(unknownNames());
    return rows.mapPartitions(
        new PricedRows(
            JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext()).broadcast(this),
            whole != null && columns.contains(ListingStruct.COLUMN),
            columns,
            unknownFields),
        Encoders.row(transformSchema(rows.schema())));
  }

  private static ReferenceSet reference(Saved saved, State state, LeadingStages stages) {
    if (state.reference() == null) {
      return stages.weigh(
          RecoveredReference.of(saved, stages, state.scale(), state.range()), state.scale());
    }
    try {
      return state.reference().open(saved.file(NUMBERS));
    } catch (IOException e) {
      throw (UserFault) Json.damaged(saved.folder() + "/" + NUMBERS).initCause(e);
    }
  }
}
