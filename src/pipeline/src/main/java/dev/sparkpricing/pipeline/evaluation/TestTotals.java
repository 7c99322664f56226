package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.model.metrics.Errors;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What is summed over every test row, on the executors. */
final class TestTotals implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long ROWS_IN_A_TASK = 100_000;

  final Errors model = new Errors();
  final Errors baseline = new Errors();
  final Map<String, Long> rowsByArea = new HashMap<>();
  final Map<Integer, Long> rowsByMarket = new HashMap<>();
  long covered;
  long unseen;
  long atLimit;

  /** The rows are summed in an order that depends on them alone, so the last digits do too. */
  static TestTotals of(Dataset<Row> scored, long count, double medianPrice, PriceScale scale) {
    Column[] key = {col(Listings.FILE), col(Table.RECORD)};
    int tasks = (int) (1 + count / ROWS_IN_A_TASK);
    TestTotals all = new TestTotals();
    (tasks == 1 ? scored.coalesce(1) : scored.repartition(tasks, key))
        .sortWithinPartitions(key)
        .javaRDD()
        .mapPartitions(
            rows -> {
              TestTotals part = new TestTotals();
              rows.forEachRemaining(row -> part.add(row, medianPrice, scale));
              return List.of(part).iterator();
            })
        .collect()
        .forEach(all::merge);
    return all;
  }

  private void add(Row cells, double medianPrice, PriceScale scale) {
    ScoredRow row = ScoredRow.of(cells);
    model.add(row.actual(), row.predicted());
    baseline.add(row.actual(), medianPrice);
    if (!row.area().isEmpty()) {
      rowsByArea.merge(row.area(), 1L, Long::sum);
    }
    rowsByMarket.merge(row.market(), 1L, Long::sum);
    covered += row.covered() ? 1 : 0;
    unseen += cells.<Integer>getAs(ListingEncoder.UNSEEN) > 0 ? 1 : 0;
    atLimit += scale.times(row.unit()).atLimit(row.priced()) ? 1 : 0;
  }

  private void merge(TestTotals other) {
    model.merge(other.model);
    baseline.merge(other.baseline);
    other.rowsByArea.forEach((area, rows) -> rowsByArea.merge(area, rows, Long::sum));
    other.rowsByMarket.forEach((market, rows) -> rowsByMarket.merge(market, rows, Long::sum));
    covered += other.covered;
    unseen += other.unseen;
    atLimit += other.atLimit;
  }
}
