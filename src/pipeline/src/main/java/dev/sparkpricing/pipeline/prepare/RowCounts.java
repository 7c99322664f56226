package dev.sparkpricing.pipeline.prepare;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.store.result.DropReason;
import dev.sparkpricing.store.result.StepReport;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Counts the rows that were used, and those dropped for each reason, in one pass. */
final class RowCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Fewer rows give neither a model nor a test worth the name. */
  private static final int MIN_ROWS = 30;

  private static final int MIN_TRAINING_ROWS = 15;
  private static final int FIRST_FLAGS = 3;

  private final Map<String, Long> droppedBy = new TreeMap<>();
  private final Map<Integer, Long> droppedAt = new HashMap<>();
  private final Map<Integer, Long> rowsByFold = new TreeMap<>();
  private final List<WorkingTable.Counter> counters;
  private final long[] counted;

  private RowCounts(List<WorkingTable.Counter> counters) {
    this.counters = List.copyOf(counters);
    counted = new long[counters.size()];
  }

  static RowCounts of(Dataset<Row> rows, List<WorkingTable.Counter> counters) {
    Column[] columns =
        Stream.concat(
                Stream.of(Table.REJECTED, WorkingTable.STEP, Listings.FOLD),
                IntStream.range(0, (counters.size() + Long.SIZE - 1) / Long.SIZE)
                    .mapToObj(WorkingTable::flags))
            .map(ColumnRefs::named)
            .toArray(Column[]::new);
    return rows.select(columns)
        .javaRDD()
        .treeAggregate(new RowCounts(counters), RowCounts::add, RowCounts::merge);
  }

  private RowCounts add(Row row) {
    if (row.isNullAt(0)) {
      rowsByFold.merge(row.getInt(2), 1L, Long::sum);
    } else {
      droppedBy.merge(row.getString(0), 1L, Long::sum);
    }
    if (!row.isNullAt(1)) {
      droppedAt.merge(row.getInt(1), 1L, Long::sum);
    }
    for (int i = 0; i < counted.length; i++) {
      counted[i] += (row.getLong(FIRST_FLAGS + i / Long.SIZE) >>> (i % Long.SIZE)) & 1;
    }
    return this;
  }

  private RowCounts merge(RowCounts other) {
    other.rowsByFold.forEach((fold, rows) -> rowsByFold.merge(fold, rows, Long::sum));
    other.droppedBy.forEach((reason, rows) -> droppedBy.merge(reason, rows, Long::sum));
    other.droppedAt.forEach((step, rows) -> droppedAt.merge(step, rows, Long::sum));
    Arrays.setAll(counted, i -> counted[i] + other.counted[i]);
    return this;
  }

  Map<Integer, Long> rowsByFold() {
    return rowsByFold;
  }

  Rows rows(long read) {
    Rows rows = new Rows(read, sum(rowsByFold), sum(droppedBy), droppedBy);
    if (rows.used() + rows.dropped() != read) {
      throw new IllegalStateException("Rows were lost while preparing: " + rows);
    }
    return rows;
  }

  StepReport report(int index, String kind, Map<String, String> values) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int i = 0; i < counted.length; i++) {
      if (counters.get(i).step() == index) {
        counts.put(counters.get(i).what(), counted[i]);
      }
    }
    return new StepReport(kind, droppedAt.getOrDefault(index, 0L), counts, values);
  }

  void requireEnough(Listings listings, Rows rows, @Nullable String unreadPrices) {
    if (droppedBy.getOrDefault(DropReason.NO_PRICE.code(), 0L) == rows.read() && rows.read() > 0) {
      throw tooFew(
          "\"%s\" is blank or not a number in every one of the %,d rows, so there is nothing to"
              + " learn from.%s Use a file that has prices, or name the price in"
              + " spec.columns.target.",
          listings.catalog().price().name(),
          rows.read(),
          unreadPrices == null ? "" : " " + unreadPrices);
    }
    if (rows.used() < MIN_ROWS) {
      throw tooFew(
          "Too few rows: %,d of the %,d read can be used, and training needs %d. %s",
          rows.used(),
          rows.read(),
          MIN_ROWS,
          droppedBy.isEmpty()
              ? "Add more listings."
              : "Dropped: " + rows.reasons() + ". Add more listings, or drop fewer.");
    }
    if (listings.testCount() == 0
        || listings.trainingCount() < MIN_TRAINING_ROWS
        || listings.folds().size() < 2) {
      throw tooFew(
          "The split left %,d test rows, and %,d training rows in %d folds. It needs a test row,"
              + " and %d training rows in 2 folds. Change spec.split: by, testFraction or seed.",
          listings.testCount(),
          listings.trainingCount(),
          listings.folds().size(),
          MIN_TRAINING_ROWS);
    }
  }

  @com.google.errorprone.annotations.FormatMethod
  private static UserFault tooFew(String format, Object... values) {
    return new UserFault(UserFault.Reason.TOO_FEW_ROWS, String.format(Locale.ROOT, format, values));
  }

  private static long sum(Map<?, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
