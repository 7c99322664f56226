package dev.sparkpricing.pipeline.comparison;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Split;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.metrics.PairedBootstrap;
import dev.sparkpricing.model.metrics.TestPrediction;
import dev.sparkpricing.pipeline.evaluation.Predictions;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.split.Keys;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.upload.SampleComparisons;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.registry.StoredRun;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.SplitReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A paired comparison of the new and the current model, on rows that neither was trained on. */
public record ModelComparison(Listings listings, SplitReport sides, PricingJobSpec spec) {
  /** With fewer, the interval of the difference means nothing. */
  private static final int MIN_ROWS = 10;

  /** With so many, the interval is narrower than the noise of training. */
  private static final int ENOUGH_TEST_ROWS = 1000;

  private static final String ACTUAL = ColumnRefs.HIDDEN + "actual";
  private static final String GROUP = ColumnRefs.HIDDEN + "group";

  /**
   * Empty if too few test rows are known to be new to the current model.
   *
   * @param predictions the new model's
   */
  Optional<Promotion.Comparison> onTestRows(Champion current, Predictions predictions) {
    PipelineModel champion = current.stages();
    List<Column> columns = new ArrayList<>(listings.inputs(readersFor(champion)));
    columns.addAll(
        List.of(
            col(Listings.FILE),
            col(Table.RECORD),
            listings.catalog().price().cells().as(ACTUAL),
            Keys.group(listings.catalog()).as(GROUP),
            listings.market().as(Listings.MARKET)));
    Dataset<Row> fair =
        listings
            .test()
            .filter(Predictions.sampled(Predictions.MAX_ROWS, listings.count()).and(newTo(current)))
            .select(columns.toArray(Column[]::new));
    List<Row> scored =
        new ArrayList<>(
            PriceWithRange.of(champion)
                .orElseThrow()
                .prices(fair, List.of(Listings.FILE, Table.RECORD, ACTUAL, GROUP, Listings.MARKET))
                .select(
                    Listings.FILE,
                    Table.RECORD,
                    ACTUAL,
                    GROUP,
                    StoredStage.PREDICTED,
                    Listings.MARKET)
                .collectAsList());
    if (scored.size() < Math.min(MIN_ROWS, listings.testCount())) {
      return Optional.empty();
    }
    scored.sort(
        Comparator.<Row, String>comparing(row -> row.getString(0))
            .thenComparingLong(row -> row.getLong(1)));
    Map<String, Integer> groups = new HashMap<>();
    Markets markets = listings.catalog().markets();
    List<TestPrediction> rows = new ArrayList<>();
    for (Row row : scored) {
      double unit = markets == null ? 1 : markets.all().get(row.getInt(5)).unit();
      int group = groups.computeIfAbsent(row.getString(3), unused -> rows.size());
      rows.add(
          new TestPrediction(
              row.getDouble(2) / unit,
              predictions.of(row.getString(0), row.getLong(1)),
              row.getDouble(4) / unit,
              false,
              group));
    }
    return Optional.of(
        of(
            rows,
            markets == null
                ? null
                : byMarket(
                    markets, rows, scored.stream().mapToInt(row -> row.getInt(5)).toArray())));
  }

  /** From relative prices, and the number of each row's market. */
  private Map<String, Promotion.Comparison> byMarket(
      Markets markets, List<TestPrediction> rows, int[] numbers) {
    Map<Integer, List<TestPrediction>> own = new TreeMap<>();
    Map<List<Integer>, Integer> groups = new HashMap<>();
    for (int i = 0; i < numbers.length; i++) {
      TestPrediction row = rows.get(i);
      double unit = markets.all().get(numbers[i]).unit();
      List<TestPrediction> others = own.computeIfAbsent(numbers[i], unused -> new ArrayList<>());
      others.add(
          new TestPrediction(
              row.actual() * unit,
              row.predicted() * unit,
              row.baseline() * unit,
              false,
              groups.computeIfAbsent(List.of(numbers[i], row.group()), unused -> others.size())));
    }
    Map<String, Promotion.Comparison> comparisons = new LinkedHashMap<>();
    own.forEach(
        (number, some) -> {
          if (some.size() >= MIN_ROWS) {
            comparisons.put(markets.all().get(number).name(), of(some, null));
          }
        });
    return comparisons;
  }

  /** Empty where the test rows are enough, or it would add none to them, and with markets. */
  Optional<Promotion.Comparison> onEveryRow(
      Champion current, UploadSample sample, SampleComparisons samples) {
    if (listings.testCount() >= ENOUGH_TEST_ROWS
        || !sample.isWhole()
        || listings.catalog().markets() != null) {
      return Optional.empty();
    }
    List<TestPrediction> rows =
        samples.everyRow(
            sample.where(newTo(current)), places -> sample.prices(current.model(), places));
    return rows.size() <= Math.max(MIN_ROWS, listings.testCount())
        ? Optional.empty()
        : Optional.of(of(rows, null));
  }

  /** Whether a hash puts each listing on the side that it had in that run. */
  boolean keepsSides(StoredRun current) {
    return (sides.by() == Split.By.GROUP || sides.by() == Split.By.RANDOM) && sameSplit(current);
  }

  private boolean sameSplit(StoredRun current) {
    return current.spec().splitOrDefault().equals(spec.splitOrDefault())
        && current.record().split().equals(sides);
  }

  private Promotion.Comparison of(
      List<TestPrediction> rows, @Nullable Map<String, Promotion.Comparison> markets) {
    Training.Metric metric = spec.trainingOrDefault().metricOrDefault();
    return new Promotion.Comparison(
        rows.size(),
        Scores.of(rows, TestPrediction::predicted),
        Scores.of(rows, TestPrediction::baseline),
        metric,
        PairedBootstrap.of(rows, Scores.loss(metric), listings.seed()),
        markets);
  }

  private Column newTo(Champion champion) {
    StoredRun current = champion.run();
    Location file = champion.judged().trainedRows();
    if (current.holds(file)) {
      return TrainedRows.newTo(current.store().read(file), listings, sides.by());
    }
    // That run kept no keys, but the same split puts a row on the same side.
    return col(Listings.FOLD).equalTo(Listings.TEST).and(lit(sameSplit(current)));
  }

  /** The new rows' columns that the champion reads, or from which it can read its own. */
  private List<ColumnReader> readersFor(PipelineModel champion) {
    List<String> wanted =
        ListingEncoder.of(champion).readers().stream()
            .flatMap(reader -> Stream.concat(Stream.of(reader.name()), reader.sources().stream()))
            .toList();
    return listings.catalog().readers().stream()
        .filter(reader -> Names.match(reader.name(), wanted).isPresent())
        .toList();
  }
}
