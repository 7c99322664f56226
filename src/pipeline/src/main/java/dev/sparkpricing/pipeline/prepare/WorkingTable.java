package dev.sparkpricing.pipeline.prepare;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.api.spec.Split;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.price.Derivation;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.Partitions;
import dev.sparkpricing.pipeline.session.Scratch;
import dev.sparkpricing.pipeline.session.WholeStage;
import dev.sparkpricing.pipeline.split.TrainTestSplit;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.Guarded;
import dev.sparkpricing.store.result.DropReason;
import dev.sparkpricing.store.result.SplitReport;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The table while it is being prepared. A dropped row stays, marked with its reason, so that one
 * pass at the end can count everything.
 */
final class WorkingTable {
  static final String ALIVE = ColumnRefs.HIDDEN + "alive";

  /** The index of the step that dropped the row. */
  static final String STEP = ColumnRefs.HIDDEN + "step";

  /** The outcome of the current step's expression, which its value and its counters all read. */
  private static final String RESULT = ColumnRefs.HIDDEN + "result";

  /**
   * A flag on the rows that a step affected in some way. Flags are bits of hidden columns, since
   * every step copies all the columns.
   */
  record Counter(int step, String what) implements Serializable {}

  private final Split split;
  private final Scratch scratch;
  private final StringBuilder plans = new StringBuilder();
  private final List<Counter> counters = new ArrayList<>();
  private Dataset<Row> rows;
  private Catalog catalog;
  private @Nullable SplitReport sides;
  private @Nullable Integer step;
  private boolean keepBeforeLearning;

  WorkingTable(Table table, Catalog read, Split split, Scratch scratch) {
    this.split = split;
    this.scratch = scratch;
    catalog = read;
    List<Column> columns =
        new ArrayList<>(catalog.columns().stream().map(ListingColumn::cells).toList());
    columns.addAll(
        List.of(
            col(Table.RECORD),
            col(Table.REJECTED),
            col(Table.FINGERPRINT),
            col(Table.FILE).as(Listings.FILE),
            col(Table.REJECTED).isNull().as(ALIVE),
            lit(null).cast(DataTypes.IntegerType).as(STEP),
            xxhash64(lit(split.seedOrDefault()), lit("shuffle"), col(Table.FINGERPRINT))
                .as(Listings.SHUFFLE)));
    rows = Partitions.declared(table.rows()).select(columns.toArray(Column[]::new));
  }

  Dataset<Row> rows() {
    return rows;
  }

  /** Computes the rows so far once, for all that follows. */
  void keep() {
    Supplier<Dataset<Row>> keep =
        () -> {
          plans.append(rows.queryExecution().simpleString());
          return scratch.keep(rows);
        };
    // Unless they are fused, each expression's step copies every column.
    rows =
        Partitions.declared(
            counters.isEmpty() ? keep.get() : WholeStage.during(rows.sparkSession(), keep));
    keepBeforeLearning = false;
  }

  /** For after a step that sorts the table, which every step that learns would otherwise repeat. */
  void keepBeforeLearning() {
    keepBeforeLearning = true;
  }

  /** The physical plan of all that has been kept. */
  String plan() {
    return plans.toString();
  }

  Dataset<Row> alive() {
    return rows.filter(col(ALIVE));
  }

  Catalog catalog() {
    return catalog;
  }

  List<Counter> counters() {
    return counters;
  }

  /** What follows is this step's doing, or with null no step's. */
  void begin(@Nullable Integer index) {
    step = index;
    rows = rows.drop(RESULT);
  }

  int step() {
    return requireNonNull(step);
  }

  /** The rows that a step may learn from. */
  Dataset<Row> training() {
    assignSides();
    if (keepBeforeLearning) {
      keep();
    }
    return alive().filter(col(Listings.FOLD).notEqual(Listings.TEST));
  }

  /** As late as can be, so that earlier steps may derive the column to split by. */
  SplitReport assignSides() {
    SplitReport report = sides;
    if (report == null) {
      TrainTestSplit chosen = TrainTestSplit.choose(alive(), catalog, split);
      rows = rows.withColumn(Listings.FOLD, chosen.fold());
      mark(when(col(Listings.FOLD).isNull(), DropReason.NEITHER_TRAIN_NOR_TEST.code()), null);
      report = chosen.report();
      sides = report;
    }
    return report;
  }

  void drop(Column condition, DropReason reason) {
    dropFor(when(condition, reason.code()));
  }

  /** Drops the rows for which this is not null. */
  void dropFor(Column reason) {
    // In a column of its own, so that a window is computed once.
    String own = ColumnRefs.HIDDEN + "reason";
    rows = rows.withColumn(own, reason);
    mark(col(own), step);
    rows = rows.drop(own);
  }

  private void mark(Column reason, @Nullable Integer by) {
    Column hit = col(ALIVE).and(reason.isNotNull());
    rows =
        rows.withColumns(
            Map.of(
                Table.REJECTED,
                coalesce(col(Table.REJECTED), reason),
                STEP,
                when(hit, lit(by).cast(DataTypes.IntegerType)).otherwise(col(STEP)),
                ALIVE,
                col(ALIVE).and(reason.isNull())));
  }

  void count(String what, Column condition) {
    String name = flags(counters.size() / Long.SIZE);
    int bit = counters.size() % Long.SIZE;
    Column flag = when(col(ALIVE).and(condition), 1L << bit).otherwise(0L);
    rows = rows.withColumn(name, bit == 0 ? flag : col(name).bitwiseOR(flag));
    counters.add(new Counter(step(), what));
  }

  /** The name of a column of flags. The first has those of the first 64 counters. */
  static String flags(int place) {
    return ColumnRefs.HIDDEN + "flags_" + place;
  }

  /** Adds or replaces a column. */
  void set(ListingColumn column, Derivation derivation, Column value) {
    boolean firstChange =
        catalog.names().contains(column.name())
            && catalog.derivations().stream()
                .noneMatch(earlier -> earlier.column().equals(column.name()));
    if (firstChange) {
      rows = rows.withColumn(Listings.asRead(column.name()), column.cells());
    }
    rows = rows.withColumn(column.name(), value);
    catalog = catalog.with(column).with(derivation);
  }

  void setMarkets(Markets markets, Column number) {
    rows = rows.withColumn(Listings.MARKET, number);
    catalog = catalog.with(markets);
  }

  /** Gives a role to this column, and takes it from the one that had it. */
  void assign(Role role, ListingColumn column) {
    boolean identifies = role == Role.ID || role == Role.GROUP;
    catalog
        .withRole(role)
        .ifPresent(
            other -> catalog = catalog.with(other.as(identifies ? Role.IDENTIFIER : Role.FEATURE)));
    catalog = catalog.with(column.as(role));
  }

  /** Keeps dropped rows out of windows, and settles ties the same way in every run. */
  Guarded.Setting setting() {
    return new Guarded.Setting(
        List.of(ALIVE),
        Listings.SHUFFLED_ORDER,
        result -> {
          rows = rows.withColumn(RESULT, result);
          return col(RESULT);
        });
  }
}
