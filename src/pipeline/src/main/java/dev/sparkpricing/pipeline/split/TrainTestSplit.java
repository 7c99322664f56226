package dev.sparkpricing.pipeline.split;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.percentile;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Split;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.Case;
import dev.sparkpricing.store.result.SplitReport;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A hash-based train and test split, with folds. Hashing a key, unlike drawing at random, gives the
 * same answer whatever the partitioning, and again at the next retraining.
 *
 * @param fold as {@link Listings#FOLD}; null for a row that the user's column puts on no side
 */
public record TrainTestSplit(Column fold, SplitReport report) {
  /** With fewer groups than this for each fold, a fold or the test side could well be empty. */
  private static final int GROUPS_FOR_A_FOLD = 5;

  /** Chooses for these rows, which are the ones still in use. */
  public static TrainTestSplit choose(Dataset<Row> rows, Catalog catalog, Split split) {
    Optional<ListingColumn> group = catalog.withRole(Role.GROUP);
    return switch (split.byOrDefault()) {
      case AUTO -> automatic(rows, catalog, split);
      case RANDOM -> random(catalog, split, null);
      case GROUP ->
          byGroup(
              group.orElseThrow(() -> lacking("group", "each host, owner or building")),
              catalog,
              split);
      case TIME -> byTime(rows, catalog, split);
      case COLUMN -> byColumn(catalog, split);
    };
  }

  /** With each test row in the fold of its group, so that none is left to judge by. */
  public static Listings dissolve(Listings listings, Split split) {
    Column own = col(Listings.FOLD);
    return listings.with(
        listings
            .rows()
            .withColumn(
                Listings.FOLD,
                when(own.equalTo(Listings.TEST), fold(Keys.group(listings.catalog()), split))
                    .otherwise(own)));
  }

  private static TrainTestSplit automatic(Dataset<Row> rows, Catalog catalog, Split split) {
    Optional<ListingColumn> group = catalog.withRole(Role.GROUP).or(() -> Keys.address(catalog));
    if (group.isEmpty()) {
      return random(
          catalog,
          split,
          "There is no group column, so near-identical listings can fall on both sides of the split"
              + " and flatter the scores. If a column names the host, owner or building, set"
              + " spec.columns.group.");
    }
    int enough = GROUPS_FOR_A_FOLD * split.foldsOrDefault();
    long groups = countUpTo(enough, rows.select(Keys.group(catalog)));
    return groups < enough
        ? random(
            catalog,
            split,
            "\"%s\" has only %d different values, too few to split by, so each listing was assigned by itself."
                .formatted(group.get().name(), groups))
        : byGroup(group.get(), catalog, split);
  }

  /** The number of different keys, if it is below a limit. Each partition stops at the limit. */
  private static long countUpTo(int limit, Dataset<Row> keys) {
    return keys
        .javaRDD()
        .mapPartitions(
            rows -> {
              Set<String> seen = new HashSet<>();
              while (seen.size() < limit && rows.hasNext()) {
                seen.add(rows.next().getString(0));
              }
              return seen.iterator();
            })
        .collect()
        .stream()
        .distinct()
        .count();
  }

  private static TrainTestSplit random(Catalog catalog, Split split, @Nullable String note) {
    return new TrainTestSplit(
        hashed(Keys.listing(catalog), split), new SplitReport(Split.By.RANDOM, null, null, note));
  }

  private static TrainTestSplit byGroup(ListingColumn group, Catalog catalog, Split split) {
    return new TrainTestSplit(
        hashed(Keys.group(catalog), split),
        new SplitReport(Split.By.GROUP, group.name(), null, null));
  }

  private static TrainTestSplit byTime(Dataset<Row> rows, Catalog catalog, Split split) {
    ListingColumn time =
        catalog.withRole(Role.TIME).orElseThrow(() -> lacking("time", "the date of each price"));
    boolean dates = time.type() == ColumnType.DATE;
    if (!dates && time.type() != ColumnType.NUMBER) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "spec.split.by is time, but \"%s\" holds neither dates nor numbers. Name another column in spec.columns.time, or set its type in spec.columns.types."
              .formatted(time.name()));
    }
    Column moment = dates ? unix_date(time.cells()).cast(DataTypes.DoubleType) : time.cells();
    Row span =
        rows.agg(
                min(moment),
                max(moment),
                percentile(moment, lit(1 - split.testFractionOrDefault())))
            .first();
    if (span.isNullAt(0) || span.get(0).equals(span.get(1))) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "spec.split.by is time, but \"%s\" does not have two different values. Name another column in spec.columns.time, or split by group."
              .formatted(time.name()));
    }
    // Rows of one moment stay together, and the latest moment is always a test.
    Column later = moment.gt(span.getDouble(2)).or(moment.equalTo(span.getDouble(1)));
    double first = rows.filter(later).agg(min(moment)).first().getDouble(0);
    return new TrainTestSplit(
        when(later, Listings.TEST).otherwise(fold(Keys.group(catalog), split)),
        new SplitReport(
            Split.By.TIME,
            time.name(),
            dates ? LocalDate.ofEpochDay((long) first).toString() : String.valueOf(first),
            null));
  }

  private static TrainTestSplit byColumn(Catalog catalog, Split split) {
    ListingColumn column =
        catalog.get(
            requireNonNull(split.column()),
            "spec.split.column (which must exist before the first step that learns from the rows)");
    Column side = Case.lower(trim(column.labels()));
    return new TrainTestSplit(
        when(side.equalTo("test"), Listings.TEST)
            .when(side.equalTo("train"), fold(Keys.group(catalog), split)),
        new SplitReport(Split.By.COLUMN, column.name(), null, null));
  }

  private static Column hashed(Column key, Split split) {
    Column draw = Listings.uniform(xxhash64(lit(split.seedOrDefault()), lit("side"), key));
    return when(draw.lt(split.testFractionOrDefault()), Listings.TEST).otherwise(fold(key, split));
  }

  private static Column fold(Column key, Split split) {
    return pmod(xxhash64(lit(split.seedOrDefault()), lit("fold"), key), lit(split.foldsOrDefault()))
        .cast(DataTypes.IntegerType);
  }

  private static UserFault lacking(String role, String meaning) {
    return new UserFault(
        UserFault.Reason.COLUMN_NOT_FOUND,
        "spec.split.by is %1$s, but no %1$s column was found. Set spec.columns.%1$s to the column that gives %2$s."
            .formatted(role, meaning));
  }
}
