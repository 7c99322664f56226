package dev.sparkpricing.pipeline.comparables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.intake.TableColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The content of comparables.json: some of the training rows, without personal data or free text.
 *
 * @param rows a cell for each column, as read and so before any prepare step
 */
public record KnownListings(
    int formatVersion,
    List<Heading> columns,
    List<List<@Nullable Object>> rows,
    List<Double> prices) {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_CELLS = 300_000;
  private static final Set<ColumnType> TYPES =
      Set.of(ColumnType.NUMBER, ColumnType.CATEGORY, ColumnType.BOOLEAN);
  private static final Set<Role> ROLES =
      Set.of(Role.FEATURE, Role.AREA, Role.LATITUDE, Role.LONGITUDE);

  public static final KnownListings NONE =
      new KnownListings(FORMAT_VERSION, List.of(), List.of(), List.of());

  /** A column of them. */
  public record Heading(String name, ColumnType type, Role role) {}

  /**
   * Samples them.
   *
   * @param read the input's columns
   * @param used those that the model reads
   */
  public static KnownListings of(
      Listings listings, List<TableColumn> read, List<ColumnReader> used) {
    List<TableColumn> kept =
        read.stream()
            .filter(column -> TYPES.contains(column.type()))
            .filter(
                column ->
                    column.role() == Role.ID
                        || (ROLES.contains(column.role()) && used.contains(column.reader())))
            .toList();
    List<Column> cells =
        new ArrayList<>(List.of(col(Listings.SHUFFLE), listings.catalog().price().cells()));
    cells.addAll(listings.inputs(kept.stream().map(TableColumn::reader).toList()));
    List<Row> rows =
        new ArrayList<>(
            listings
                .training()
                .filter(
                    Listings.within(
                        Math.min(MOST_ROWS, MOST_CELLS / cells.size()), listings.trainingCount()))
                .select(cells.toArray(Column[]::new))
                .collectAsList());
    rows.sort(
        Comparator.<Row>comparingLong(row -> row.getLong(0))
            .thenComparingDouble(row -> row.getDouble(1)));
    return new KnownListings(
        FORMAT_VERSION,
        kept.stream()
            .map(column -> new Heading(column.name(), column.type(), column.role()))
            .toList(),
        rows.stream()
            .map(row -> Arrays.<@Nullable Object>asList(SparkCells.of(row, 2, kept.size())))
            .toList(),
        rows.stream().map(row -> row.getDouble(1)).toList());
  }

  public static KnownListings read(Store store, RunFolder folder) {
    return Json.read(
        store.read(folder.comparables()),
        KnownListings.class,
        FORMAT_VERSION,
        Addresses.display(folder.comparables()));
  }

  public void write(Store store, RunFolder folder) {
    store.write(folder.comparables(), Json.compact(this).getBytes(UTF_8));
  }

  /** A row's cells by column, without the blank ones. */
  public Map<String, Object> listing(int row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int column = 0; column < columns.size(); column++) {
      Object cell = rows.get(row).get(column);
      if (cell != null) {
        cells.put(columns.get(column).name(), cell);
      }
    }
    return cells;
  }
}
