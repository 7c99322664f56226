package dev.sparkpricing.pipeline.stages;

import com.google.common.collect.Iterators;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The task that stands for a price model's last two stages, where only some columns are wanted.
 *
 * @param columns those to keep, and then the features and the listing
 */
record KeptPrices(Broadcast<WholeModel> model, List<String> columns)
    implements MapPartitionsFunction<Row, Row> {
  private static final int BATCH_ROWS = 2048;

  static Dataset<Row> of(WholeModel model, Dataset<Row> input, List<String> kept) {
    List<String> columns =
        Stream.concat(kept.stream(), Stream.of(StoredStage.FEATURES, ListingStruct.COLUMN))
            .toList();
    StructType schema = new StructType();
    for (String name : kept) {
      schema = schema.add(input.schema().apply(name));
    }
    for (String name : List.of(StoredStage.PREDICTED, StoredStage.LOW, StoredStage.HIGH)) {
      schema = schema.add(name, DataTypes.DoubleType);
    }
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(input.sparkSession().sparkContext());
    return model
        .stages()
        .encoder()
        .transform(input)
        .select(columns.stream().map(ColumnRefs::named).toArray(Column[]::new))
        .mapPartitions(
            new KeptPrices(context.broadcast(model), columns),
            Encoders.row(schema.add(ListingEncoder.UNSEEN, DataTypes.IntegerType)));
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    return Iterators.concat(
        Iterators.transform(Iterators.partition(rows, BATCH_ROWS), this::priced));
  }

  private Iterator<Row> priced(List<Row> batch) {
    List<Listing> listings = batch.stream().map(row -> ListingStruct.read(row, columns)).toList();
    List<Estimate> estimates = model.value().open().estimates(listings);
    return IntStream.range(0, batch.size())
        .mapToObj(i -> row(batch.get(i), listings.get(i), estimates.get(i)))
        .iterator();
  }

  private Row row(Row given, Listing listing, Estimate estimate) {
    List<@Nullable Object> cells = new ArrayList<>();
    IntStream.range(0, columns.size() - 2).forEach(cell -> cells.add(given.get(cell)));
    cells.addAll(
        List.of(estimate.predicted(), estimate.low(), estimate.high(), listing.unseen().size()));
    return RowFactory.create(cells.toArray());
  }
}
