package dev.sparkpricing.pipeline.stages;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.price.PermutationImportance;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.model.reference.StoredReference;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.store.format.StageFolder;
import dev.sparkpricing.store.models.RangeState;
import dev.sparkpricing.store.models.RegressorFile;
import java.util.HashMap;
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
import org.apache.spark.sql.SparkSession;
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
  public static final String UNKNOWN_FIELDS = PricedRows.UNKNOWN_FIELDS;

  private static final long serialVersionUID = 1L;

  private final PriceScale scale;
  private final PriceRange range;
  private final @Nullable WholeModel whole;

  /** A stage on its own, which takes every row as complete. */
  public PriceWithRange(PriceScale scale, PriceRange range) {
    this(scale, range, null);
  }

  private PriceWithRange(PriceScale scale, PriceRange range, @Nullable WholeModel whole) {
    this.scale = scale;
    this.range = range;
    this.whole = whole;
  }

  /** The last stage of a newly trained model. */
  public static PriceWithRange after(
      LeadingStages stages, PriceScale scale, PriceRange range, ReferenceSet reference) {
    ListingEncoder first = stages.encoder();
    ReferenceSet weighed =
        PermutationImportance.measure(
            reference, first.lineage(), first.encoder(), stages.open(), scale);
    return new PriceWithRange(scale, range, new WholeModel(stages, scale, range, weighed));
  }

  /** Spark finds this by reflection. */
  public static MLReader<PriceWithRange> read() {
    return reader((saved, spark) -> open(saved, LeadingStages.before(saved, spark), spark));
  }

  static PriceWithRange open(
      StageFolder saved, Optional<LeadingStages> leading, SparkSession spark) {
    RangeState state = saved.state(RangeState.class);
    return new PriceWithRange(
        state.scale(),
        state.range(),
        leading
            .map(
                stages ->
                    new WholeModel(
                        stages,
                        state.scale(),
                        state.range(),
                        state.open(
                            saved,
                            stages.encoder().state(),
                            () -> stages.encoder().forRows(spark),
                            stages::open)))
            .orElse(null));
  }

  /** A price model's last stage; a study's model has none. */
  public static Optional<PriceWithRange> of(PipelineModel model) {
    return model.stages()[model.stages().length - 1] instanceof PriceWithRange last
        ? Optional.of(last)
        : Optional.empty();
  }

  /** A price model that has markets, with these in their place. */
  public static PipelineModel inMarkets(PipelineModel model, Markets markets) {
    PriceWithRange last = of(model).orElseThrow();
    WholeModel whole = requireNonNull(last.whole);
    ListingEncoder first = whole.stages().encoder();
    LeadingStages stages =
        new LeadingStages(
            new ListingEncoder(
                first.lineage(), first.encoder().withMarkets(markets), first.state().scaler()),
            whole.stages().regressor());
    return new PriceWithRange(
            last.scale,
            last.range,
            new WholeModel(stages, last.scale, last.range, whole.reference()))
        .pipeline()
        .orElseThrow();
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
        .map(WholeModel::stages)
        .map(
            stages ->
                new PipelineModel(
                    "price", new Transformer[] {stages.encoder(), stages.regressor(), this}));
  }

  /** The model as plain Java. */
  public PriceModel open() {
    return requireNonNull(whole, "The stage is not part of a price model").open();
  }

  /**
   * The prices and ranges that the whole pipeline gives, and {@link ListingEncoder#UNSEEN}, after
   * the columns to keep. It is cheaper, since the features pass through one task only.
   */
  public Dataset<Row> prices(Dataset<Row> input, List<String> kept) {
    WholeModel model = requireNonNull(whole, "The stage is not part of a price model");
    return KeptPrices.of(model, input, kept);
  }

  /** Tells the names that no column of the training files had, where those are known. */
  public Predicate<String> unknownNames() {
    return ColumnNames.unknownAmong(trainedColumns());
  }

  public List<String> trainedColumns() {
    return whole == null ? List.of() : whole.reference().columns();
  }

  /** The rows from which it prices a listing with unknown fields; empty for a stage on its own. */
  public Optional<ReferenceSet> reference() {
    return Optional.ofNullable(whole).map(WholeModel::reference);
  }

  @Override
  RangeState state() {
    return new RangeState(
        scale, range, whole == null ? null : StoredReference.of(whole.reference()));
  }

  @Override
  Map<String, byte[]> attachments() {
    Map<String, byte[]> files = new HashMap<>();
    if (whole != null) {
      files.put(RangeState.NUMBERS, StoredReference.numbers(whole.reference()));
      MllibRegressors.of(whole.stages().regressor())
          .ifPresent(regressor -> files.put(RegressorFile.NAME, RegressorFile.bytes(regressor)));
    }
    return files;
  }

  @Override
  boolean outgrowsFirstFormat() {
    return range.smearing() != null;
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
            scale,
            range,
            whole != null && columns.contains(ListingStruct.COLUMN)
                ? JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext())
                    .broadcast(whole)
                : null,
            columns,
            unknownFields),
        Encoders.row(transformSchema(rows.schema())));
  }
}
