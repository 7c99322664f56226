package dev.sparkpricing.pipeline.scoring;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.evaluation.Differences;
import dev.sparkpricing.pipeline.intake.Intake;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.joins.JoinPurpose;
import dev.sparkpricing.pipeline.listings.FileOrder;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.ListingStruct;
import dev.sparkpricing.pipeline.stages.ModelFiles;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.models.AsOf;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** Scores files on Spark, with a row for each of their records. */
public final class Scoring {
  private static final List<String> RESULTS =
      List.of(StoredStage.PREDICTED, StoredStage.LOW, StoredStage.HIGH, "mean_low", "mean_high");
  private static final String ASKED = ColumnRefs.HIDDEN + "asked";

  /** A price model's warnings, until the output is laid out. */
  private static final String CODES = ColumnRefs.HIDDEN + "warnings";

  private static final String CARRIED = ColumnRefs.HIDDEN + "carried_";

  private Scoring() {}

  /**
   * Scores and writes.
   *
   * @param beforeWriting may still refuse
   */
  public static ScoringRequest.Result score(
      Workspace workspace, ScoringRequest request, StoreAccess access, Runnable beforeWriting) {
    PipelineModel model = ModelFiles.load(request.model());
    List<ColumnReader> readers = ListingEncoder.of(model).readers();
    Optional<AsOf> asOf = Optional.ofNullable(request.asOf());
    Encoder encoder = ListingEncoder.of(model).encoder();
    Map<String, Column> fixed =
        asOf.map(
                one ->
                    Map.of(
                        one.columnOf(encoder), lit(one.date().toString()).cast(DataTypes.DateType)))
            .orElse(Map.of());
    Table table =
        Intake.readAs(
            workspace,
            request.input(),
            ScoredInput.toRead(readers, request.price()),
            joinPurpose(request));
    ScoredInput input = new ScoredInput(table.layout(), readers);
    List<String> carried = input.carried(request);
    List<Column> inputs =
        new ArrayList<>(
            readers.stream()
                .map(ColumnReader::name)
                .map(name -> fixed.getOrDefault(name, ColumnRefs.named(name)).as(name))
                .toList());
    inputs.addAll(
        List.of(col(Table.FILE).as(Listings.FILE), col(Table.RECORD), col(Table.REJECTED)));
    Optional.ofNullable(request.price())
        .filter(name -> !input.lacks(name))
        .ifPresent(name -> inputs.add(ColumnRefs.named(name).as(ASKED)));
    IntStream.range(0, carried.size())
        .forEach(i -> inputs.add(table.raw(carried.get(i)).as(CARRIED + i)));
    InputGaps gaps = new InputGaps(table, input);
    Optional<ReferenceSet> reference = PriceWithRange.of(model).flatMap(PriceWithRange::reference);
    List<String> unknown = reference.map(known -> input.unknown(known.columns())).orElse(List.of());
    inputs.addAll(
        List.of(
            gaps.gaps(fixed.keySet()).as(ListingEncoder.GAPS),
            gaps.hasAny(unknown).as(PriceWithRange.UNKNOWN_FIELDS)));
    Dataset<Row> priced = transform(model, table.rows().select(inputs.toArray(Column[]::new)));
    Dataset<Row> scored =
        workspace
            .scratch()
            .keep(
                (request.explain() ? ReasonColumns.add(priced, model) : priced)
                    .drop(StoredStage.FEATURES, ListingStruct.COLUMN, ListingEncoder.GAPS));
    Destination out = request.out();
    Dataset<Row> rows =
        layOut(
            out.inParts() ? scored : FileOrder.sort(scored, table.rowsRead()),
            carried,
            request.explain());
    beforeWriting.run();
    access.checkWriting(out.path(), out.field(), () -> out.write(rows, access.store()));
    long undated = asOf.isPresent() ? 0 : undated(table, encoder);
    return new ScoringRequest.Result(
        table.rowsRead(),
        new ScoringWarnings(input, encoder, reference.orElse(null))
            .after(table.warnings(), count(scored, undated)));
  }

  private static long undated(Table table, Encoder encoder) {
    return encoder
        .market()
        .map(market -> col(Table.REJECTED).isNull().and(ColumnRefs.named(market.column()).isNull()))
        .map(blank -> table.rows().filter(blank).count())
        .orElse(0L);
  }

  private static ScoringWarnings.Counts count(Dataset<Row> scored, long undated) {
    Column good = col(Table.REJECTED).isNull();
    Column codes = List.of(scored.columns()).contains(CODES) ? col(CODES) : lit("");
    Function<Warning.Code, Column> warned = code -> codes.contains(code.label());
    List<Column> conditions =
        new ArrayList<>(
            List.of(
                col(ListingEncoder.UNSEEN).gt(0).or(warned.apply(Warning.Code.UNSEEN_CATEGORY)),
                col(StoredStage.PREDICTED).isNull()));
    Stream.of(Warning.Code.values()).map(warned).forEach(conditions::add);
    Row counts =
        scored
            .agg(
                count_if(col(Table.REJECTED).isNotNull()),
                conditions.stream()
                    .map(condition -> count_if(good.and(condition)))
                    .toArray(Column[]::new))
            .first();
    Map<Warning.Code, Long> byCode = new EnumMap<>(Warning.Code.class);
    Stream.of(Warning.Code.values())
        .forEach(code -> byCode.put(code, counts.getLong(3 + byCode.size())));
    return new ScoringWarnings.Counts(
        counts.getLong(0), undated, counts.getLong(1), counts.getLong(2), byCode);
  }

  private static JoinPurpose joinPurpose(ScoringRequest request) {
    AsOf asOf = request.asOf();
    return JoinPurpose.scoring(request.run(), asOf == null ? null : asOf.date());
  }

  /** A price model's warnings get a name that no input column can have. */
  private static Dataset<Row> transform(PipelineModel model, Dataset<Row> inputs) {
    Dataset<Row> priced = model.transform(inputs);
    return PriceWithRange.of(model).isEmpty()
        ? priced
        : priced.withColumnRenamed(
            Names.unused(PriceWithRange.WARNINGS, List.of(inputs.columns())), CODES);
  }

  private static Dataset<Row> layOut(Dataset<Row> scored, List<String> carried, boolean explained) {
    List<String> present = List.of(scored.columns());
    List<String> results = RESULTS.stream().filter(present::contains).toList();
    OutputNames names = new OutputNames(results);
    List<Column> columns = new ArrayList<>();
    BiConsumer<String, Column> add = (wanted, cells) -> columns.add(cells.as(names.claim(wanted)));
    IntStream.range(0, carried.size()).forEach(i -> add.accept(carried.get(i), col(CARRIED + i)));
    columns.addAll(
        List.of(col(Listings.FILE).as(Table.FILE), col(Table.RECORD).as(FileOrder.RECORD)));
    // The cells of a malformed record may be in the wrong columns, so a price for it would mislead.
    results.forEach(name -> columns.add(when(col(Table.REJECTED).isNull(), col(name)).as(name)));
    columns.add(col(Table.REJECTED).as(OutputNames.PROBLEM));
    if (present.contains(ASKED)) {
      Differences.columns(col(ASKED)).forEach(add);
    }
    if (explained) {
      ReasonColumns.byName()
          .forEach((name, cells) -> add.accept(name, when(col(Table.REJECTED).isNull(), cells)));
    }
    if (present.contains(CODES)) {
      add.accept(PriceWithRange.WARNINGS, when(col(Table.REJECTED).isNull(), col(CODES)));
    }
    return scored.select(columns.toArray(Column[]::new));
  }
}
