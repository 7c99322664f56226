package dev.sparkpricing.pipeline.promotion;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.api.rules.Names;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.metrics.Duel;
import dev.sparkpricing.model.metrics.Errors;
import dev.sparkpricing.model.metrics.Priced;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.judge.Predictions;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.publish.ModelFiles;
import dev.sparkpricing.pipeline.publish.Promotion;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.split.Keys;
import dev.sparkpricing.pipeline.split.SplitReport;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.train.Scores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Scores the new and the current model on the same rows, which neither was trained on. */
public record Contest(Listings listings, SplitReport sides, PricingJobSpec spec) {
  /** With fewer, the interval of the difference means nothing. */
  private static final int FEWEST_ROWS = 10;

  private static final String ACTUAL = ColumnRefs.HIDDEN + "actual";
  private static final String GROUP = ColumnRefs.HIDDEN + "group";

  /**
   * Empty if too few test rows are known to be new to the current model.
   *
   * @param predictions the new model's
   * @throws UserFault if the current model is damaged
   */
  public Optional<Promotion.Comparison> against(StoredRun current, Predictions predictions) {
    PipelineModel rival = ModelFiles.load(current.verifiedModel(null));
    List<Column> columns = new ArrayList<>(listings.inputs(readersFor(rival)));
    columns.addAll(
        List.of(
            col(Listings.FILE),
            col(Table.RECORD),
            listings.catalog().price().cells().as(ACTUAL),
            Keys.group(listings.catalog()).as(GROUP)));
    Dataset<Row> fair =
        listings
            .test()
            .filter(
                Predictions.sampled(Predictions.MOST_ROWS, listings.count()).and(newTo(current)))
            .select(columns.toArray(Column[]::new));
    List<Row> scored =
        new ArrayList<>(
            rival
                .transform(fair)
                .select(Listings.FILE, Table.RECORD, ACTUAL, GROUP, StoredStage.PREDICTED)
                .collectAsList());
    if (scored.size() < Math.min(FEWEST_ROWS, listings.testCount())) {
      return Optional.empty();
    }
    scored.sort(
        Comparator.<Row, String>comparing(row -> row.getString(0))
            .thenComparingLong(row -> row.getLong(1)));
    Map<String, Integer> groups = new HashMap<>();
    List<Priced> rows = new ArrayList<>();
    for (Row row : scored) {
      int group = groups.computeIfAbsent(row.getString(3), unused -> rows.size());
      rows.add(
          new Priced(
              row.getDouble(2),
              predictions.of(row.getString(0), row.getLong(1)),
              row.getDouble(4),
              false,
              group));
    }
    Training.Metric metric = spec.trainingOrDefault().metricOrDefault();
    return Optional.of(
        new Promotion.Comparison(
            rows.size(),
            errors(rows, Priced::predicted),
            errors(rows, Priced::baseline),
            metric,
            Duel.of(rows, loss(metric), listings.seed())));
  }

  static Duel.Loss loss(Training.Metric metric) {
    return switch (metric) {
      case LOG_MAE -> Duel.Loss.LOG;
      case MAE -> Duel.Loss.ABSOLUTE;
      case RMSE, R2 -> Duel.Loss.SQUARED;
    };
  }

  private Column newTo(StoredRun current) {
    Path file = current.folder().trainedRows();
    if (current.holds(file)) {
      return TrainedRows.newTo(current.store().read(file), listings, sides.by());
    }
    // That run kept no keys, but the same split puts a row on the same side.
    return lit(
        current.spec().splitOrDefault().equals(spec.splitOrDefault())
            && current.record().split().equals(sides));
  }

  /** The new rows' columns that the rival reads, or from which it can read its own. */
  private List<ColumnReader> readersFor(PipelineModel rival) {
    List<String> wanted =
        ListingEncoder.of(rival).readers().stream()
            .flatMap(reader -> Stream.of(reader.name(), reader.source()))
            .toList();
    return listings.catalog().readers().stream()
        .filter(reader -> Names.match(reader.name(), wanted).isPresent())
        .toList();
  }

  private static Metrics errors(List<Priced> rows, ToDoubleFunction<Priced> prediction) {
    Errors errors = new Errors();
    rows.forEach(row -> errors.add(row.actual(), prediction.applyAsDouble(row)));
    return Scores.of(errors);
  }
}
