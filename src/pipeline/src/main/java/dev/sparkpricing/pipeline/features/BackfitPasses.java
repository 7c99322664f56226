package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.model.features.Backfit;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.ResidualTally;
import dev.sparkpricing.model.prices.OutlierBounds;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Has the executors sum up every training row for each {@link Backfit} step, a pass for each. */
record BackfitPasses(Listings listings, Column weight, OutlierBounds fence) {
  /** Bounds the driver's memory and the model. The keys with the most weight are kept. */
  private static final int MAX_KEYS = 250_000;

  private static final String KEY = "key";
  private static final int FIRST_CELL = 3;

  CrossFitted refine(CrossFitted sampled) {
    CrossFitted encoder = sampled;
    for (int signal : Backfit.signals(sampled.whole())) {
      Backfit step = new Backfit(encoder, signal);
      encoder = step.with(tallies(step, encoder.whole().columns()));
    }
    return encoder;
  }

  private List<ResidualTally> tallies(Backfit step, List<String> columns) {
    StructType schema = new StructType().add(KEY, DataTypes.IntegerType);
    for (int i = 0; i < step.width(); i++) {
      schema = schema.add("s" + i, DataTypes.LongType);
    }
    Column price = listings.catalog().price().cells();
    Dataset<Row> rows =
        listings
            .training()
            .filter(price.between(fence.lowest(), fence.highest()))
            .select(
                Stream.concat(
                        Stream.of(price, weight, col(Listings.FOLD)),
                        columns.stream().map(ColumnRefs::named))
                    .toArray(Column[]::new));
    Broadcast<Backfit> shared =
        JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext()).broadcast(step);
    FlatMapFunction<Row, Row> tally =
        row ->
            shared
                .value()
                .tally(
                    SparkCells.of(row, FIRST_CELL, row.size() - FIRST_CELL),
                    row.getDouble(0),
                    row.getDouble(1),
                    row.getInt(2))
                .map(BackfitPasses::asRow)
                .stream()
                .iterator();
    List<ResidualTally> tallies =
        rows.flatMap(tally, Encoders.row(schema))
            .groupBy(KEY)
            .sum(IntStream.range(0, step.width()).mapToObj(i -> "s" + i).toArray(String[]::new))
            .toDF(schema.fieldNames())
            .orderBy(col("s" + step.totalWeight()).desc(), col(KEY))
            .limit(MAX_KEYS)
            .javaRDD()
            .map(
                row ->
                    new ResidualTally(
                        row.getInt(0),
                        IntStream.range(1, row.size()).mapToLong(row::getLong).toArray()))
            .collect();
    shared.destroy();
    return tallies;
  }

  private static Row asRow(ResidualTally tally) {
    Object[] cells = new Object[1 + tally.sums().length];
    cells[0] = tally.key();
    for (int i = 1; i < cells.length; i++) {
      cells[i] = tally.sums()[i - 1];
    }
    return RowFactory.create(cells);
  }
}
