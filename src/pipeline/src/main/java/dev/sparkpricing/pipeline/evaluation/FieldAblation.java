package dev.sparkpricing.pipeline.evaluation;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.RowEncoder;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.store.result.FewFields;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Judges a stored price model on test rows of which only the most useful fields are given. */
public final class FieldAblation {
  private static final int MAX_FIELDS = 5;

  private static final int MAX_ROWS = 500;

  private FieldAblation() {}

  public static FewFields of(PipelineModel stored, Listings listings) {
    ListingEncoder first = ListingEncoder.of(stored);
    List<String> names = first.readers().stream().map(ColumnReader::name).toList();
    List<Row> rows = sample(listings, first.readers());
    RowEncoder encoder = first.forRows(listings.rows().sparkSession());
    PriceModel model = PriceWithRange.of(stored).orElseThrow().open();
    List<String> known = new ArrayList<>();
    List<FewFields.Step> steps = new ArrayList<>();
    for (List<String> next : model.mostUseful(MAX_FIELDS)) {
      known.addAll(next);
      steps.add(step(List.copyOf(known), names, rows, encoder, model));
    }
    return new FewFields(rows.size(), steps, step(names, names, rows, encoder, model));
  }

  /** Each row is its price, and then its cells as read. */
  private static List<Row> sample(Listings listings, List<ColumnReader> readers) {
    List<Column> columns = new ArrayList<>(List.of(listings.catalog().price().cells()));
    columns.addAll(listings.inputs(readers));
    return listings
        .test()
        .orderBy(Listings.shuffledOrder())
        .limit(MAX_ROWS)
        .select(columns.toArray(Column[]::new))
        .collectAsList();
  }

  private static FewFields.Step step(
      List<String> known,
      List<String> names,
      List<Row> rows,
      RowEncoder encoder,
      PriceModel model) {
    Gap[] gaps =
        names.stream()
            .map(name -> known.contains(name) ? Gap.NONE : Gap.ABSENT)
            .toArray(Gap[]::new);
    List<Listing> asked = new ArrayList<>();
    for (Row row : rows) {
      @Nullable Object[] cells = SparkCells.of(row, 1, names.size());
      IntStream.range(0, gaps.length)
          .filter(field -> gaps[field] == Gap.ABSENT)
          .forEach(field -> cells[field] = null);
      asked.add(encoder.encode(cells, gaps));
    }
    List<Estimate> estimates = model.estimates(asked);
    double errors = 0;
    double covered = 0;
    double widths = 0;
    for (int row = 0; row < rows.size(); row++) {
      Estimate estimate = estimates.get(row);
      double price = rows.get(row).getDouble(0);
      errors += Math.abs(Math.log(estimate.predicted() / price));
      covered += estimate.low() <= price && price <= estimate.high() ? 1 : 0;
      widths += Math.log(estimate.high() / estimate.low());
    }
    return new FewFields.Step(
        known,
        errors / rows.size(),
        covered / rows.size(),
        Math.exp(widths / rows.size()),
        Scores.medianError(
            rows.stream().mapToDouble(row -> row.getDouble(0)).toArray(),
            estimates.stream().mapToDouble(Estimate::predicted).toArray()));
  }
}
