package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_date;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.prices.PriceOutlierRule;
import dev.sparkpricing.pipeline.export.CsvTable;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.FileOrder;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.train.Trained;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.BlendReport;
import dev.sparkpricing.store.result.TestDetails;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/**
 * Holdout evaluation: predicts the test rows as a later scoring would, from their cells as read and
 * by the stored model. With markets, whatever is summed up over all the rows is in relative prices.
 */
public final class Evaluator {
  static final String ID = ColumnRefs.HIDDEN + "id";

  static final List<String> HEADER =
      List.of(
          Table.FILE,
          FileOrder.RECORD,
          "id",
          "actual",
          StoredStage.PREDICTED,
          StoredStage.LOW,
          StoredStage.HIGH);

  private final Predictions predictions = new Predictions();
  private final TestSample sample;
  private final SliceMetrics slices;
  private final Optional<MarketMetrics> byMarket;

  private Evaluator(TestSample sample, SliceMetrics slices, Optional<MarketMetrics> byMarket) {
    this.sample = sample;
    this.slices = slices;
    this.byMarket = byMarket;
  }

  /** The test rows with their predictions, and what it takes to judge them. */
  public static Dataset<Row> score(
      PipelineModel stored, MedianBaselines medians, Listings listings) {
    Catalog catalog = listings.catalog();
    List<Column> inputs = listings.inputs(ListingEncoder.of(stored).readers());
    List<Column> columns = new ArrayList<>(inputs);
    columns.addAll(
        List.of(
            col(Listings.FILE),
            col(Table.RECORD),
            id(catalog).as(ID),
            catalog.price().cells().as(ScoredRow.ACTUAL),
            catalog
                .withRole(Role.GROUP)
                .map(ListingColumn::labels)
                .orElse(lit(null).cast(DataTypes.StringType))
                .as(ScoredRow.GROUP),
            Predictions.draw().as(ScoredRow.DRAW),
            index(stored)
                .map(level -> unix_date(ColumnRefs.named(level.column())))
                .orElse(lit(null))
                .cast(DataTypes.DoubleType)
                .as(ScoredRow.DATE),
            medians.area(),
            medians.kind(),
            listings.market().as(Listings.MARKET),
            listings.unit().as(ScoredRow.UNIT)));
    Dataset<Row> given = listings.test().select(columns.toArray(Column[]::new));
    List<String> names = List.of(given.columns());
    return PriceWithRange.of(stored)
        .orElseThrow()
        .prices(given, names.subList(inputs.size(), names.size()))
        .select(
            Listings.FILE,
            Table.RECORD,
            ID,
            ScoredRow.ACTUAL,
            StoredStage.PREDICTED,
            StoredStage.LOW,
            StoredStage.HIGH,
            ListingEncoder.UNSEEN,
            ScoredRow.GROUP,
            ScoredRow.DRAW,
            ScoredRow.DATE,
            MedianBaselines.AREA,
            MedianBaselines.KIND,
            Listings.MARKET,
            ScoredRow.UNIT);
  }

  /** Takes what {@link #score} gave, and also writes each prediction to the run's folder. */
  public static Evaluation judge(
      Dataset<Row> scored,
      Trained trained,
      MedianBaselines medians,
      Listings listings,
      Store store,
      RunFolder folder) {
    BlendReport blend = trained.report().blend();
    PriceOutlierRule junk = blend == null ? null : blend.junk();
    TestTotals totals =
        TestTotals.of(scored, listings.testCount(), medians.overall(), trained.scale());
    TestSample sample =
        TestSample.of(
            listings.count(), listings.testCount(), totals.rowsByArea, totals.rowsByMarket);
    Evaluator judge =
        new Evaluator(
            sample,
            new SliceMetrics(medians, junk, index(trained.model()).orElse(null), sample),
            Optional.ofNullable(listings.catalog().markets())
                .map(markets -> new MarketMetrics(markets, totals.rowsByMarket)));
    CsvTable.write(
        store,
        folder.testPredictions(),
        HEADER,
        FileOrder.sort(scored, listings.testCount()),
        row ->
            sample.inAny(
                row.<Double>getAs(ScoredRow.DRAW),
                row.getAs(MedianBaselines.AREA),
                row.<Integer>getAs(Listings.MARKET)),
        judge::add);
    Assessment assessment =
        judge.slices.finish(
            listings.seed(),
            judge.byMarket.map(own -> own.finish(junk, listings.seed())).orElse(null));
    return new Evaluation(
        Scores.of(totals.model).withMedianError(assessment.overall().accuracy().medianError()),
        Scores.of(totals.baseline).withMedianError(judge.slices.medianErrorOfTheBaseline()),
        new TestDetails(
            listings.trainingCount(),
            totals.model.count(),
            medians.overall(),
            trained.range(),
            (double) totals.covered / totals.model.count(),
            totals.unseen,
            totals.atLimit),
        assessment,
        judge.predictions);
  }

  private static Optional<MarketLevel> index(PipelineModel model) {
    return ListingEncoder.of(model).encoder().market();
  }

  /** Null where there is none that may be shown. */
  public static Column id(Catalog catalog) {
    return catalog
        .withRole(Role.ID)
        .filter(column -> !column.confidential())
        .map(ListingColumn::labels)
        .orElse(lit(null).cast(DataTypes.StringType));
  }

  private void add(Row cells) {
    ScoredRow row = ScoredRow.of(cells);
    double draw = cells.<Double>getAs(ScoredRow.DRAW);
    if (sample.inMarket(draw, row.market())) {
      byMarket.ifPresent(own -> own.add(row, cells.getAs(ScoredRow.GROUP)));
    }
    slices.add(
        row,
        draw,
        cells.getAs(ScoredRow.GROUP),
        cells.getAs(MedianBaselines.KIND),
        cells.getAs(ScoredRow.DATE));
    if (draw < sample.charted()) {
      predictions.add(cells.getAs(Listings.FILE), cells.<Long>getAs(Table.RECORD), row.predicted());
    }
  }
}
