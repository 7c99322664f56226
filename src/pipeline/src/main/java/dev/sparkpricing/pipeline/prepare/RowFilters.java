package dev.sparkpricing.pipeline.prepare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.percentile;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PrepareStep;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.store.result.DropReason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/** The steps that drop rows without an expression: deduplicate, trim and sample. */
final class RowFilters {
  private RowFilters() {}

  static void deduplicate(WorkingTable draft, PrepareStep.Deduplicate step, String field) {
    Catalog catalog = draft.catalog();
    List<Column> key =
        step.columns() == null
            ? List.of(col(Table.FINGERPRINT), catalog.price().cells())
            : step.columns().stream()
                .map(name -> catalog.get(name, field + ".columns").cells())
                .toList();
    Stream<Column> preferred =
        Stream.ofNullable(step.latest())
            .map(name -> catalog.get(name, field + ".latest").cells().desc_nulls_last());
    Column rank =
        row_number()
            .over(
                Window.partitionBy(
                        Stream.concat(key.stream(), Stream.of(col(WorkingTable.ALIVE)))
                            .toArray(Column[]::new))
                    .orderBy(
                        Stream.concat(preferred, Stream.of(Listings.shuffledOrder()))
                            .toArray(Column[]::new)));
    // Two listings without an id are not thereby the same listing.
    draft.drop(
        key.stream().map(Column::isNotNull).reduce(rank.gt(1), Column::and), DropReason.DUPLICATE);
    draft.keepBeforeLearning();
  }

  /** Returns the bounds that were learned. Those of prices are each market's own. */
  static Map<String, String> trim(
      WorkingTable draft, PrepareStep.Trim step, MarketColumn market, String field) {
    ListingColumn column =
        step.column() == null
            ? draft.catalog().price()
            : draft.catalog().get(step.column(), field + ".column");
    if (column.type() != ColumnType.NUMBER) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "%s.column: \"%s\" is a %s, and only numbers can be trimmed. Use a filter."
              .formatted(field, column.name(), column.type().label()));
    }
    Double ranges = step.iqr();
    Column levels =
        ranges != null
            ? array(lit(0.25), lit(0.75))
            : array(
                lit(requireNonNullElse(step.lower(), 0.0)),
                lit(requireNonNullElse(step.upper(), 1.0)));
    MarketColumn groups = column.usesPrice() ? market : MarketColumn.NONE;
    groups.checkCount(draft);
    Map<String, Double> lowest = new TreeMap<>();
    Map<String, Double> highest = new TreeMap<>();
    for (Row learned :
        draft
            .training()
            .groupBy(groups.key(draft))
            .agg(percentile(column.cells(), levels))
            .na()
            .drop()
            .collectAsList()) {
      List<Double> quantiles = learned.getList(1);
      double margin = ranges == null ? 0 : ranges * (quantiles.get(1) - quantiles.get(0));
      lowest.put(learned.getString(0), quantiles.get(0) - margin);
      highest.put(learned.getString(0), quantiles.get(1) + margin);
    }
    Map<String, String> bounds = new LinkedHashMap<>();
    Column outside = lit(false);
    if (ranges != null || step.lower() != null) {
      outside = outside.or(column.cells().lt(groups.lookUp(draft, lowest)));
      note("lowest", lowest, bounds);
    }
    if (ranges != null || step.upper() != null) {
      outside = outside.or(column.cells().gt(groups.lookUp(draft, highest)));
      note("highest", highest, bounds);
    }
    draft.drop(outside, DropReason.TRIMMED);
    return bounds;
  }

  private static void note(String end, Map<String, Double> byMarket, Map<String, String> bounds) {
    byMarket.forEach(
        (market, bound) ->
            bounds.put(market.isEmpty() ? end : end + " in " + market, String.valueOf(bound)));
  }

  static void sample(WorkingTable draft, PrepareStep.Sample step) {
    if (step.fraction() != null) {
      // A fresh hash, since later steps sample by the first and need it to stay uniform.
      draft.drop(
          Listings.uniform(xxhash64(col(Listings.SHUFFLE), lit(draft.step()))).geq(step.fraction()),
          DropReason.NOT_SAMPLED);
      return;
    }
    Column place = struct(Listings.shuffledOrder());
    Row last =
        draft
            .alive()
            .select(Listings.shuffledOrder())
            .orderBy(Listings.shuffledOrder())
            .limit(requireNonNull(step.rows()))
            .agg(max(place))
            .first()
            .getStruct(0);
    if (last != null) {
      draft.drop(
          place.gt(
              struct(
                  IntStream.range(0, last.size())
                      .mapToObj(i -> lit(last.get(i)).as(Listings.SHUFFLED_ORDER.get(i)))
                      .toArray(Column[]::new))),
          DropReason.NOT_SAMPLED);
    }
  }
}
