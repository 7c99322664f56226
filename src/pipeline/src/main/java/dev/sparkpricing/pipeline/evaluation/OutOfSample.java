package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.google.common.collect.Iterators;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.pipeline.export.CsvTable;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.FileOrder;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.train.OutOfFold;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Store;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

/**
 * Writes a prediction for every row from a model that never saw it: the judged model's for a test
 * row, and that of its fold's models for a training row.
 */
public final class OutOfSample {
  private static final String SIDE = "side";
  private static final int BATCH_ROWS = 4096;

  /** The columns of {@link Evaluator#HEADER}. */
  private static final StructType PRICED =
      new StructType()
          .add(Listings.FILE, DataTypes.StringType)
          .add(Table.RECORD, DataTypes.LongType)
          .add(Evaluator.ID, DataTypes.StringType)
          .add(ScoredRow.ACTUAL, DataTypes.DoubleType)
          .add(StoredStage.PREDICTED, DataTypes.DoubleType)
          .add(StoredStage.LOW, DataTypes.DoubleType)
          .add(StoredStage.HIGH, DataTypes.DoubleType);

  private static final int PREDICTED = PRICED.fieldIndex(StoredStage.PREDICTED);
  private static final int PRICE = 3;
  private static final int FOLD = 4;
  private static final int SHUFFLE = 5;
  private static final int MARKET = 6;
  private static final int FIRST_CELL = 7;

  private OutOfSample() {}

  /** Is told some rows' predictions as they are written. */
  public interface Observer {
    /** The record numbers that it asks for. */
    Set<Long> records();

    void predicted(String file, long record, double price);
  }

  /** Takes the test rows as {@link Evaluator#score} gave them, and the encoder of the training. */
  public static void write(
      Dataset<Row> test,
      Listings listings,
      CrossFitted encoder,
      OutOfFold models,
      Store store,
      RunFolder folder,
      Observer observer) {
    Map<String, Column> differences = Differences.columns(col(ScoredRow.ACTUAL));
    Broadcast<OutOfFold> shared =
        JavaSparkContext.fromSparkContext(test.sparkSession().sparkContext()).broadcast(models);
    Dataset<Row> all =
        training(listings, encoder, shared)
            .withColumn(SIDE, lit("train"))
            .union(
                test.select(
                        Stream.of(PRICED.fieldNames())
                            .map(ColumnRefs::named)
                            .toArray(Column[]::new))
                    .withColumn(SIDE, lit("test")))
            .withColumns(differences);
    List<String> header = new ArrayList<>(Evaluator.HEADER);
    List<Column> columns =
        new ArrayList<>(Stream.of(PRICED.fieldNames()).map(ColumnRefs::named).toList());
    Stream.concat(differences.keySet().stream(), Stream.of(SIDE))
        .forEach(
            name -> {
              header.add(name);
              columns.add(col(name));
            });
    Set<Long> wanted = observer.records();
    CsvTable.write(
        store,
        folder.outOfSample(),
        header,
        FileOrder.sort(all.select(columns.toArray(Column[]::new)), listings.count()),
        row -> !row.isNullAt(PREDICTED) && wanted.contains(row.getLong(1)),
        row -> observer.predicted(row.getString(0), row.getLong(1), row.getDouble(PREDICTED)));
    shared.unpersist(false);
  }

  private static Dataset<Row> training(
      Listings listings, CrossFitted encoder, Broadcast<OutOfFold> models) {
    Stream<Column> leading =
        Stream.of(
            col(Listings.FILE),
            col(Table.RECORD),
            Evaluator.id(listings.catalog()).as(Evaluator.ID),
            listings.catalog().price().cells().as(ScoredRow.ACTUAL),
            col(Listings.FOLD),
            col(Listings.SHUFFLE),
            listings.market());
    Broadcast<CrossFitted> shared = Examples.share(listings, encoder);
    MapPartitionsFunction<Row, Row> price =
        rows ->
            Iterators.concat(
                Iterators.transform(
                    Iterators.partition(rows, BATCH_ROWS),
                    batch -> priced(batch, shared.value(), models.value()).iterator()));
    return listings
        .training()
        .select(
            Stream.concat(leading, encoder.whole().columns().stream().map(ColumnRefs::named))
                .toArray(Column[]::new))
        .mapPartitions(price, Encoders.row(PRICED));
  }

  private static List<Row> priced(List<Row> batch, CrossFitted encoder, OutOfFold models) {
    List<Row> priced = new ArrayList<>();
    batch.stream()
        .collect(Collectors.groupingBy(row -> row.getInt(FOLD)))
        .forEach(
            (fold, rows) -> {
              Iterator<Optional<Estimate>> estimates =
                  models
                      .estimates(rows.stream().map(row -> example(row, encoder)).toList(), fold)
                      .iterator();
              rows.forEach(row -> priced.add(with(row, estimates.next())));
            });
    return priced;
  }

  private static Example example(Row row, CrossFitted encoder) {
    int fold = row.getInt(FOLD);
    return new Example(
        row.getLong(SHUFFLE),
        fold,
        row.getDouble(PRICE),
        encoder.encode(SparkCells.of(row, FIRST_CELL, row.size() - FIRST_CELL), fold),
        new double[] {row.getInt(MARKET)});
  }

  private static Row with(Row row, Optional<Estimate> estimate) {
    return RowFactory.create(
        row.get(0),
        row.get(1),
        row.get(2),
        row.get(PRICE),
        estimate.map(Estimate::predicted).orElse(null),
        estimate.map(Estimate::low).orElse(null),
        estimate.map(Estimate::high).orElse(null));
  }
}
