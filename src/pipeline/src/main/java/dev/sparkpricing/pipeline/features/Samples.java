package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.model.features.WordHashing;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fetches a bounded share of the rows to the driver, for encoders to learn from. */
public final class Samples {
  private static final long MAX_CELLS = 6_000_000;
  private static final long MAX_ROWS = 200_000;

  /** A list of amenities takes about as much memory as this many plain cells. */
  private static final int CELLS_IN_A_LIST = 30;

  private static final int CELLS_IN_A_TEXT = 15;

  private Samples() {}

  public static Sample ofTraining(Listings listings, List<ListingColumn> columns) {
    return of(listings.training(), listings.trainingCount(), listings.catalog(), columns, Map.of());
  }

  public static Sample ofAll(Listings listings, List<ListingColumn> columns) {
    return of(listings.rows(), listings.count(), listings.catalog(), columns, Map.of());
  }

  /** Every row, if they fit. It takes further cells too, by name. */
  public static Optional<Sample> whole(
      Listings listings, List<ListingColumn> columns, Map<String, Column> further) {
    return listings.count() > size(columns, further.size())
        ? Optional.empty()
        : Optional.of(of(listings.rows(), listings.count(), listings.catalog(), columns, further));
  }

  /** Whether {@link #ofTraining} takes every training row. */
  static boolean isWhole(Listings listings, List<ListingColumn> columns) {
    return listings.trainingCount() <= size(columns, 0);
  }

  private static Column cells(ListingColumn column) {
    return column.type() == ColumnType.TEXT
        ? column.cells().substr(1, WordHashing.MAX_CHARACTERS)
        : column.cells();
  }

  private static long size(List<ListingColumn> columns, int further) {
    long cellsInARow =
        3
            + further
            + columns.stream()
                .mapToLong(
                    column ->
                        switch (column.type()) {
                          case LIST -> CELLS_IN_A_LIST;
                          case TEXT -> CELLS_IN_A_TEXT;
                          default -> 1;
                        })
                .sum();
    return Math.min(MAX_ROWS, MAX_CELLS / cellsInARow);
  }

  private static Sample of(
      Dataset<Row> rows,
      long count,
      Catalog catalog,
      List<ListingColumn> columns,
      Map<String, Column> further) {
    Stream<Column> leading =
        Stream.of(col(Listings.SHUFFLE), catalog.price().cells(), col(Listings.FOLD));
    List<Row> fetched =
        new ArrayList<>(
            rows.filter(Listings.within(size(columns, further.size()), count))
                .select(
                    Stream.of(
                            leading,
                            columns.stream().map(Samples::cells),
                            further.values().stream())
                        .flatMap(some -> some)
                        .toArray(Column[]::new))
                .collectAsList());
    fetched.sort(
        Comparator.<Row>comparingLong(row -> row.getLong(0))
            .thenComparingDouble(row -> row.getDouble(1)));
    return new Sample(
        Stream.concat(columns.stream().map(ListingColumn::name), further.keySet().stream())
            .toList(),
        fetched.stream().map(row -> SparkCells.of(row, 3, row.size() - 3)).toList(),
        fetched.stream().mapToDouble(row -> row.getDouble(1)).toArray(),
        fetched.stream().mapToInt(row -> row.getInt(2)).toArray());
  }
}
