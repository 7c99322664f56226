package dev.sparkpricing.pipeline.stages;

import com.google.common.collect.Iterators;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.model.prices.PriceRange;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The task of {@link PriceWithRange}: adds the price, its range and the warnings to each row.
 *
 * @param listed whether the rows hold their listings, so that unknown fields can be told
 * @param unknownFields whether the rows have a column that training did not
 */
record PricedRows(
    Broadcast<PriceWithRange> stage, boolean listed, List<String> columns, boolean unknownFields)
    implements MapPartitionsFunction<Row, Row> {
  private static final int BATCH_ROWS = 512;

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    if (!listed || !rows.hasNext()) {
      return Iterators.transform(rows, row -> extend(row, asComplete(row)));
    }
    PriceModel model = stage.value().open();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> model.close());
    return Iterators.concat(
        Iterators.transform(Iterators.partition(rows, BATCH_ROWS), batch -> priced(batch, model)));
  }

  private Iterator<Row> priced(List<Row> batch, PriceModel model) {
    List<Estimate> estimates =
        model.estimates(
            batch.stream().map(row -> ListingStruct.read(row, columns)).toList(),
            batch.stream().mapToDouble(this::output).toArray(),
            batch.stream().mapToDouble(this::difficulty).toArray());
    return IntStream.range(0, batch.size())
        .mapToObj(i -> extend(batch.get(i), estimates.get(i)))
        .iterator();
  }

  private Estimate asComplete(Row row) {
    double price = stage.value().scale().price(output(row));
    PriceRange range = stage.value().range();
    return new Estimate(
        price, range.low(price, difficulty(row)), range.high(price, difficulty(row)), List.of());
  }

  private double output(Row row) {
    return row.getDouble(columns.indexOf(StoredStage.OUTPUT));
  }

  private double difficulty(Row row) {
    return columns.contains(BlendedTrees.DIFFICULTY)
        ? row.getDouble(columns.indexOf(BlendedTrees.DIFFICULTY))
        : 1;
  }

  private Row extend(Row row, Estimate estimate) {
    boolean unknown =
        columns.contains(PriceWithRange.UNKNOWN_FIELDS)
            ? row.getBoolean(columns.indexOf(PriceWithRange.UNKNOWN_FIELDS))
            : unknownFields;
    List<@Nullable Object> cells = new ArrayList<>();
    IntStream.range(0, row.size()).forEach(cell -> cells.add(row.get(cell)));
    cells.addAll(List.of(estimate.predicted(), estimate.low(), estimate.high()));
    String codes =
        Warning.codes(
            Stream.concat(
                estimate.warnings().stream().map(Warning::code),
                unknown ? Stream.of(Warning.Code.UNKNOWN_FIELD) : Stream.empty()));
    cells.add(codes.isEmpty() ? null : codes);
    return RowFactory.create(cells.toArray());
  }
}
