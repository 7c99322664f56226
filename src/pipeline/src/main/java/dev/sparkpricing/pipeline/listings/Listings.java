package dev.sparkpricing.pipeline.listings;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pmod;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.prices.Market;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.session.Tally;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The prepared rows, each with a price above zero and a side.
 *
 * @param rows the catalog's columns, and hidden ones that the constants here name
 * @param rowsByFold how many rows each fold has, and under {@link #TEST} the test side
 * @param splitColumn the column that gave the sides, if the user's did
 */
public record Listings(
    Dataset<Row> rows,
    Catalog catalog,
    Map<Integer, Long> rowsByFold,
    @Nullable String splitColumn,
    int seed) {

  /** A training row's fold, from 0, or {@link #TEST}. */
  public static final String FOLD = ColumnRefs.HIDDEN + "fold";

  public static final int TEST = -1;

  /** A seeded hash of a row's cells without the price, to sample and sort by. */
  public static final String SHUFFLE = ColumnRefs.HIDDEN + "shuffle";

  /** The row's file, which stays even if a step replaces the column that users see. */
  public static final String FILE = ColumnRefs.HIDDEN + "file";

  /** The place of the row's market in {@link Markets#all}. Only a table with markets has it. */
  public static final String MARKET = ColumnRefs.HIDDEN + "market";

  /** An order that looks random, has no ties, and does not depend on partitioning. */
  public static final List<String> SHUFFLED_ORDER = List.of(SHUFFLE, Table.RECORD, FILE);

  private static final long SHARES = 1_000_000_000L;

  /** The hidden copy of a column as it was read, made before a step changes the column. */
  public static String asRead(String column) {
    return ColumnRefs.HIDDEN + "read_" + column;
  }

  public static Column[] shuffledOrder() {
    return SHUFFLED_ORDER.stream().map(ColumnRefs::named).toArray(Column[]::new);
  }

  /** A number from 0 to 1, from a hash. */
  public static Column uniform(Column hash) {
    return pmod(hash, lit(SHARES)).divide((double) SHARES);
  }

  /** As {@link #MARKET}, or 0 without markets. */
  public Column market() {
    return catalog.markets() == null ? lit(0) : col(MARKET);
  }

  /** The money that a {@linkplain #relative relative} price of 1 stands for. */
  public Column unit() {
    return catalog.markets() == null ? lit(1.0) : byMarket(Market::unit);
  }

  /** A number for each row, by its market. */
  public Column byMarket(ToDoubleFunction<Market> number) {
    return functions.get(
        lit(requireNonNull(catalog.markets()).all().stream().mapToDouble(number).toArray()),
        market());
  }

  /**
   * With prices in per cent of their markets' medians, which can be learned from and summed up
   * together. Without markets, as they are.
   */
  public Listings relative() {
    ListingColumn price = catalog.price();
    return catalog.markets() == null
        ? this
        : new Listings(
            rows.withColumn(price.name(), price.cells().divide(unit())),
            catalog,
            rowsByFold,
            splitColumn,
            seed);
  }

  public Dataset<Row> training() {
    return rows.filter(col(FOLD).notEqual(TEST));
  }

  public Listings withoutTest() {
    Map<Integer, Long> counts = new HashMap<>(rowsByFold);
    counts.remove(TEST);
    return new Listings(training(), catalog, counts, splitColumn, seed);
  }

  /** These rows, counted anew. */
  public Listings with(Dataset<Row> others) {
    Map<Integer, Long> counts = Tally.of(others.select(FOLD), row -> row.getInt(0));
    return new Listings(others, catalog, Map.copyOf(counts), splitColumn, seed);
  }

  public Dataset<Row> test() {
    return rows.filter(col(FOLD).equalTo(TEST));
  }

  public long count() {
    return rowsByFold.values().stream().mapToLong(Long::longValue).sum();
  }

  public long testCount() {
    return rowsByFold.getOrDefault(TEST, 0L);
  }

  public long trainingCount() {
    return count() - testCount();
  }

  /** The folds that have rows. */
  public List<Integer> folds() {
    return rowsByFold.keySet().stream().filter(fold -> fold != TEST).sorted().toList();
  }

  /** Above the number of every fold. */
  public int foldCount() {
    return Collections.max(folds()) + 1;
  }

  /** True for about {@code wanted} out of {@code count} rows, and always for the same ones. */
  public static Column within(long wanted, long count) {
    return wanted >= count ? lit(true) : uniform(col(SHUFFLE)).lt((double) wanted / count);
  }

  /** The given input columns as they were before any prepare step. */
  public List<Column> inputs(List<ColumnReader> readers) {
    List<String> present = List.of(rows.columns());
    return readers.stream()
        .map(ColumnReader::name)
        .map(
            name -> ColumnRefs.named(present.contains(asRead(name)) ? asRead(name) : name).as(name))
        .toList();
  }
}
