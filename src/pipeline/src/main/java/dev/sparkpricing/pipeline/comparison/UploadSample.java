package dev.sparkpricing.pipeline.comparison;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import com.google.common.base.Suppliers;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.evaluation.Evaluator;
import dev.sparkpricing.pipeline.evaluation.OutOfSample;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.prepare.Prepared;
import dev.sparkpricing.pipeline.schema.TableColumn;
import dev.sparkpricing.pipeline.split.Keys;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.pipeline.upload.Upload;
import dev.sparkpricing.store.format.KnownListings;
import dev.sparkpricing.store.format.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A bottom-k sample of a run's rows by their listings' hashes, so that two runs draw the same
 * listings. It is all that the checks on the data hold in memory.
 */
public final class UploadSample implements OutOfSample.Observer {
  private static final int MAX_ROWS = 10_000;
  private static final int MAX_CELLS = 300_000;
  private static final int MIN_ROWS = 1000;
  private static final Set<Role> KEPT =
      Set.of(Role.FEATURE, Role.LATITUDE, Role.LONGITUDE, Role.AREA, Role.TIME);

  private static final int FILE = 0;
  private static final int RECORD = 1;
  private static final int ID = 2;
  private static final int LISTING = 3;
  private static final int DATED = 4;
  private static final int GROUP = 5;
  private static final int FOLD = 6;
  private static final int PRICE = 7;
  private static final int FIRST_CELL = 8;

  private final Prepared prepared;
  private final List<ColumnReader> readers;
  private final Map<String, Role> roles = new HashMap<>();
  private final List<Row> rows;
  private final Map<List<Object>, Integer> places = new HashMap<>();
  private final double[] predicted;
  private final Supplier<Upload> upload = Suppliers.memoize(this::describe);

  public UploadSample(Table table, Prepared prepared) {
    this.prepared = prepared;
    table.columns().forEach(column -> roles.put(column.name(), column.role()));
    // A column that the model was told to read can have any role.
    readers =
        table.columns().stream()
            .filter(column -> column.role() != Role.TARGET)
            .map(TableColumn::reader)
            .toList();
    Catalog catalog = prepared.listings().catalog();
    List<Row> byListing = draw(Keys.listing(catalog));
    long listings = byListing.stream().map(row -> row.getString(LISTING)).distinct().count();
    // With a row for each night, whole listings would fill the sample with a few of them.
    rows =
        byListing.size() < prepared.listings().count() && 2 * listings < byListing.size()
            ? draw(Keys.listingAtItsTime(catalog))
            : byListing;
    rows.forEach(row -> places.put(List.of(row.get(FILE), row.get(RECORD)), places.size()));
    predicted = new double[rows.size()];
  }

  @Override
  public Set<Long> records() {
    return rows.stream().map(row -> row.getLong(RECORD)).collect(Collectors.toSet());
  }

  @Override
  public void predicted(String file, long record, double price) {
    Integer place = places.get(List.<Object>of(file, record));
    if (place != null) {
      predicted[place] = price;
    }
  }

  /** Made once, so every prediction must have been noted by the first call. */
  public Upload upload() {
    return upload.get();
  }

  private Upload describe() {
    List<Integer> kept =
        IntStream.range(0, readers.size())
            .filter(i -> KEPT.contains(roleOf(readers.get(i))))
            .boxed()
            .toList();
    Map<String, Integer> groups = new HashMap<>();
    List<Snapshot.Entry> entries = new ArrayList<>();
    for (Row row : rows) {
      @Nullable Object[] cells = SparkCells.of(row, FIRST_CELL, readers.size());
      double own = predicted[entries.size()];
      entries.add(
          new Snapshot.Entry(
              Snapshot.hash(row.getString(LISTING)),
              Snapshot.hash(row.getString(DATED)),
              groups.computeIfAbsent(row.getString(GROUP), unused -> entries.size()),
              row.getInt(FOLD) == Listings.TEST,
              row.getDouble(PRICE),
              own > 0 ? own : null,
              kept.stream()
                  .<@Nullable Object>map(i -> Snapshot.cell(readers.get(i).type(), cells[i]))
                  .toList()));
    }
    return new Upload(
        Snapshot.of(
            kept.stream()
                .map(readers::get)
                .map(
                    reader ->
                        new KnownListings.Heading(reader.name(), reader.type(), roleOf(reader)))
                .toList(),
            entries),
        prepared.listings().catalog().price().name(),
        prepared.rows(),
        rows.stream()
            .map(
                row ->
                    new Upload.Origin(row.getString(FILE), row.getLong(RECORD), row.getString(ID)))
            .toList());
  }

  /** What is stored: the dates, and the columns that the model reads. */
  public Snapshot snapshot(List<ColumnReader> used) {
    List<String> names = used.stream().map(ColumnReader::name).toList();
    return upload()
        .sample()
        .keeping(column -> column.role() == Role.TIME || names.contains(column.name()));
  }

  /** A model's prices for some of the rows, from all their cells. */
  double[] prices(DriverModel model, int[] wanted) {
    return model.prices(
        readers,
        Arrays.stream(wanted)
            .mapToObj(
                place ->
                    Arrays.<@Nullable Object>asList(
                        SparkCells.of(rows.get(place), FIRST_CELL, readers.size())))
            .toList());
  }

  /** The places of the rows that meet a condition. */
  BitSet where(Column condition) {

    BitSet found = new BitSet();
    for (Row row :
        prepared
            .listings()
            .rows()
            .filter(col(Table.RECORD).isInCollection(records()).and(condition))
            .select(Listings.FILE, Table.RECORD)
            .collectAsList()) {
      Optional.ofNullable(places.get(List.of(row.get(0), row.get(1)))).ifPresent(found::set);
    }
    return found;
  }

  /** Whether it has every row. */
  boolean isWhole() {
    return rows.size() == prepared.listings().count();
  }

  private Role roleOf(ColumnReader reader) {
    return requireNonNull(roles.get(reader.name()));
  }

  private List<Row> draw(Column key) {
    Listings listings = prepared.listings();
    Catalog catalog = listings.catalog();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                col(Listings.FILE),
                col(Table.RECORD),
                Evaluator.id(catalog),
                Keys.listing(catalog),
                Keys.listingAtItsTime(catalog),
                Keys.group(catalog),
                col(Listings.FOLD),
                catalog.price().cells()));
    columns.addAll(listings.inputs(readers));
    return listings
        .rows()
        .orderBy(xxhash64(key), col(Listings.SHUFFLE), col(Table.RECORD), col(Listings.FILE))
        .limit(Math.max(MIN_ROWS, Math.min(MAX_ROWS, MAX_CELLS / columns.size())))
        .select(columns.toArray(Column[]::new))
        .collectAsList();
  }
}
