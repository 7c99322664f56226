package dev.sparkpricing.pipeline.evaluation;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import dev.sparkpricing.model.cells.ColumnName;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.prices.Market;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The baselines: the median training price, overall and for each area and kind of listing. With
 * markets, they are relative prices.
 */
public final class MedianBaselines {
  static final String AREA = ColumnRefs.HIDDEN + "area";
  static final String KIND = ColumnRefs.HIDDEN + "kind";

  /** From the likeliest down. */
  private static final List<Pattern> KIND_NAMES =
      Stream.of(
              "room type",
              "(property|house|home|building|bldg|dwelling) type",
              "type|kind|type (local|de .*)")
          .map(Pattern::compile)
          .toList();

  private final Optional<ListingColumn> area;
  private final Optional<ListingColumn> kind;
  private final @Nullable Markets markets;

  /** By area and kind, by area alone, and under the empty list for all. */
  private final Map<List<String>, Double> prices;

  public MedianBaselines(Listings listings) {
    Catalog catalog = listings.catalog();
    markets = catalog.markets();
    area = catalog.withRole(Role.AREA).filter(MedianBaselines::fair);
    kind =
        KIND_NAMES.stream()
            .flatMap(
                name ->
                    catalog.columns().stream()
                        .filter(
                            column ->
                                column.type() == ColumnType.CATEGORY
                                    && fair(column)
                                    && name.matcher(ColumnName.words(column.name())).matches()))
            .findFirst();
    prices =
        GroupMedians.of(
            listings.relative().training().select(area(), kind(), catalog.price().cells()),
            listings.trainingCount());
  }

  /** The columns that the local median goes by. */
  List<String> columns() {
    return Stream.of(area, kind).flatMap(Optional::stream).map(ListingColumn::name).toList();
  }

  /** Empty text where there is none. Markets may share an area's name, so theirs comes first. */
  Column area() {
    Column own = labels(area);
    if (markets == null
        || area.filter(column -> !column.name().equals(markets.column())).isEmpty()) {
      return own.as(AREA);
    }
    Column market =
        functions.get(
            lit(markets.all().stream().map(Market::name).toArray(String[]::new)),
            col(Listings.MARKET));
    return when(own.equalTo(""), own).otherwise(concat_ws(": ", market, own)).as(AREA);
  }

  Column kind() {
    return labels(kind).as(KIND);
  }

  public double overall() {
    return markets != null ? Market.MEDIAN : requireNonNull(prices.get(List.<String>of()));
  }

  /** That of the area and kind; where they have few rows, of the area, and then of all. */
  double local(String inArea, String ofKind) {
    return prices.getOrDefault(
        List.of(inArea, ofKind), prices.getOrDefault(List.of(inArea), overall()));
  }

  private static boolean fair(ListingColumn column) {
    return !column.confidential() && !column.usesPrice();
  }

  private static Column labels(Optional<ListingColumn> column) {
    return column.map(found -> coalesce(found.labels(), lit(""))).orElse(lit(""));
  }
}
