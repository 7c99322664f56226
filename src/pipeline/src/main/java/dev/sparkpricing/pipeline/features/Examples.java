package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;

/**
 * The encoded rows, in an order and in partitions that depend on the rows alone, so that a seeded
 * fit gives the same model with any number of executors.
 */
public final class Examples implements AutoCloseable {
  /** 160 MB of numbers, which a driver or executor of the default size holds with room to spare. */
  public static final long MAX_DRIVER_CELLS = 20_000_000;

  /** What a row costs beside its features, in cells. */
  private static final int ROW_OVERHEAD = 14;

  private static final long CELLS_IN_A_PARTITION = 2_000_000;
  private static final int FIRST_EXTRA = 3;

  private final SparkSession session;
  private final List<Example> onDriver;
  private final boolean complete;
  private final Broadcast<ExampleArray> shared;
  private final JavaRDD<Example> all;

  /**
   * Encodes the rows, and fetches as many as fit.
   *
   * @param extras numeric columns, without blanks, for {@link Example#extras}
   */
  public Examples(Listings listings, CrossFitted encoder, List<Column> extras) {
    this(listings, encoder, extras, MAX_DRIVER_CELLS);
  }

  Examples(Listings listings, CrossFitted encoder, List<Column> extras, long mostCells) {
    this(
        listings,
        encoder,
        extras,
        fetch(listings, encoder, extras, mostCells),
        fit(listings, encoder, mostCells));
  }

  private Examples(
      Listings listings,
      CrossFitted encoder,
      List<Column> extras,
      List<Example> onDriver,
      boolean complete) {
    this.onDriver = onDriver;
    this.complete = complete;
    int partitions = (int) (1 + listings.count() * cellsInARow(encoder) / CELLS_IN_A_PARTITION);
    session = listings.rows().sparkSession();
    shared =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .broadcast(new ExampleArray(onDriver.toArray(Example[]::new)));
    // Neither source caches anything, so an idle executor is free to leave.
    all =
        complete
            ? slices(session, shared, partitions)
            : encode(
                listings
                    .rows()
                    .repartition(partitions, col(Listings.SHUFFLE))
                    .sortWithinPartitions(
                        col(Listings.SHUFFLE), listings.catalog().price().cells()),
                listings,
                encoder,
                extras);
  }

  /** From all the rows, which the caller has encoded and put in order. */
  public static Examples of(Listings listings, CrossFitted encoder, List<Example> all) {
    return new Examples(listings, encoder, List.of(), all, true);
  }

  /** As many rows as fit so many cells, in order. */
  public static List<Example> fetch(
      Listings listings, CrossFitted encoder, List<Column> extras, long mostCells) {
    Dataset<Row> fetched = listings.rows().filter(fitting(listings, encoder, mostCells));
    return encode(fetched, listings, encoder, extras).collect().stream()
        .sorted(Comparator.comparingLong(Example::shuffle).thenComparingDouble(Example::price))
        .toList();
  }

  /** Whether {@link #fetch} takes all the rows. */
  public static boolean fit(Listings listings, CrossFitted encoder, long mostCells) {
    return listings.count() * cellsInARow(encoder) <= mostCells;
  }

  /** The rows that {@link #fetch} leaves on the executors. */
  public static JavaRDD<Example> beyond(
      Listings listings, CrossFitted encoder, List<Column> extras, long mostCells) {
    Column left = fitting(listings, encoder, mostCells).equalTo(false);
    return encode(listings.rows().filter(left), listings, encoder, extras);
  }

  private static Column fitting(Listings listings, CrossFitted encoder, long mostCells) {
    return Listings.within(mostCells / cellsInARow(encoder), listings.count());
  }

  private static long cellsInARow(CrossFitted encoder) {
    return (long) encoder.whole().width() + ROW_OVERHEAD;
  }

  /** Every row. */
  public JavaRDD<Example> all() {
    return all;
  }

  /** Whether the rows on the driver are all the rows, and not a sample. */
  public boolean complete() {
    return complete;
  }

  /** The rows on the driver whose fold passes the test. */
  public List<Example> onDriver(IntPredicate fold) {
    return onDriver.stream().filter(example -> fold.test(example.fold())).toList();
  }

  public SparkSession session() {
    return session;
  }

  /** Numbered tasks, each of which has the rows that are on the driver. */
  public <R> List<R> inTasks(int count, Function2<Example[], Integer, R> work) {
    Broadcast<ExampleArray> rows = shared;
    return numbered(session, count).map(task -> work.call(rows.value().examples(), task)).collect();
  }

  public static List<double[]> features(List<Example> examples) {
    return examples.stream().map(Example::features).toList();
  }

  public static double[] prices(List<Example> examples) {
    return examples.stream().mapToDouble(Example::price).toArray();
  }

  @Override
  public void close() {
    shared.unpersist(false);
  }

  private static JavaRDD<Integer> numbered(SparkSession session, int partitions) {
    return JavaSparkContext.fromSparkContext(session.sparkContext())
        .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions);
  }

  private static JavaRDD<Example> slices(
      SparkSession session, Broadcast<ExampleArray> shared, int partitions) {
    return numbered(session, partitions)
        .flatMap(
            slice -> {
              List<Example> examples = Arrays.asList(shared.value().examples());
              return examples
                  .subList(
                      (int) ((long) examples.size() * slice / partitions),
                      (int) (examples.size() * (slice + 1L) / partitions))
                  .iterator();
            });
  }

  private static JavaRDD<Example> encode(
      Dataset<Row> rows, Listings listings, CrossFitted encoder, List<Column> extras) {
    List<Column> columns =
        new ArrayList<>(
            List.of(col(Listings.SHUFFLE), col(Listings.FOLD), listings.catalog().price().cells()));
    extras.forEach(extra -> columns.add(extra.cast(DataTypes.DoubleType)));
    int firstCell = columns.size();
    encoder.whole().columns().forEach(name -> columns.add(ColumnRefs.named(name)));
    Broadcast<CrossFitted> shared = share(listings, encoder);
    return rows.select(columns.toArray(Column[]::new))
        .javaRDD()
        .map(
            row ->
                new Example(
                    row.getLong(0),
                    row.getInt(1),
                    row.getDouble(2),
                    shared
                        .value()
                        .encode(
                            SparkCells.of(row, firstCell, row.size() - firstCell), row.getInt(1)),
                    IntStream.range(FIRST_EXTRA, firstCell).mapToDouble(row::getDouble).toArray()));
  }

  /** An encoder of large data has megabytes, which each task would otherwise unpack for itself. */
  public static Broadcast<CrossFitted> share(Listings listings, CrossFitted encoder) {
    return JavaSparkContext.fromSparkContext(listings.rows().sparkSession().sparkContext())
        .broadcast(encoder);
  }
}
