package dev.sparkpricing.pipeline.prepare;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.countDistinct;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.prices.NominalPrices;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.session.Tally;
import dev.sparkpricing.store.result.DropReason;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple2;

/** Sales validation: drops the rows whose price is not what the market paid for that one home. */
final class NonMarketSales {
  /** With no deed to go by, fewer rows at one price on one day may be chance. */
  private static final int PARCELS = 3;

  /** Like flats of a new building sell at one price on one day too, but at a usual price. */
  private static final double DEARER = 3;

  /** Snapshots have a few dates, on which many listings share a price. */
  private static final int MANY_DAYS = 30;

  private static final int MAX_DEEDS = 20_000;

  /** This bounds the number of different prices. */
  private static final MathContext FEW_DIGITS = new MathContext(3);

  private NonMarketSales() {}

  /** Comes before the prepare steps, which may take all of a deed's rows but one away. */
  static void dropSharedDeeds(WorkingTable draft, ListingColumn deed) {
    Column row = col(Table.FINGERPRINT);
    Column price = draft.catalog().price().cells();
    WindowSpec same =
        Window.partitionBy(
            coalesce(deed.labels(), row.cast(DataTypes.StringType)), col(WorkingTable.ALIVE));
    // A row that is merely repeated is one parcel, and parcels may have prices of their own.
    Column several = min(row).over(same).notEqual(max(row).over(same));
    draft.drop(
        several.and(min(price).over(same).equalTo(max(price).over(same))), DropReason.MULTI_PARCEL);
  }

  /** Judges by the training prices of the row's market, and so comes after the split. */
  static void dropByPrice(WorkingTable draft, MarketColumn market) {
    Catalog catalog = draft.catalog();
    Column price = catalog.price().cells();
    Map<String, Map<Double, Long>> rows = new HashMap<>();
    Tally.of(
            draft.training().select(market.key(draft), price),
            row ->
                new Tuple2<>(
                    row.getString(0),
                    BigDecimal.valueOf(row.getDouble(1)).round(FEW_DIGITS).doubleValue()))
        .forEach(
            (key, count) ->
                rows.computeIfAbsent(key._1(), unused -> new HashMap<>()).put(key._2(), count));
    Map<String, Double> nominal = new HashMap<>();
    Map<String, Double> high = new HashMap<>();
    rows.forEach(
        (key, prices) -> {
          nominal.put(key, NominalPrices.limit(prices));
          double median = NominalPrices.quantile(prices, 0.5);
          if (median >= NominalPrices.LEAST_QUARTILE) {
            high.put(key, DEARER * median);
          }
        });
    draft.drop(price.lt(market.lookUp(draft, nominal)), DropReason.NOMINAL_PRICE);
    if (!high.isEmpty() && catalog.deed() == null && catalog.withRole(Role.GROUP).isEmpty()) {
      catalog
          .withRole(Role.TIME)
          .filter(time -> time.type() == ColumnType.DATE)
          .ifPresent(time -> dropSharedDays(draft, time.cells(), market.lookUp(draft, high)));
    }
  }

  /** A high price that several rows have on one day, and hardly any on another, is one sale's. */
  private static void dropSharedDays(WorkingTable draft, Column day, Column high) {
    Column price = draft.catalog().price().cells();
    Column sale = concat_ws(" ", price.cast(DataTypes.StringType), day.cast(DataTypes.StringType));
    List<String> shared =
        draft
            .alive()
            .filter(price.gt(high).and(day.isNotNull()))
            .groupBy(price.as("price"), sale.as("sale"))
            .agg(countDistinct(col(Table.FINGERPRINT)).as("rows"))
            .withColumn("all", sum("rows").over(Window.partitionBy("price")))
            .filter(col("rows").geq(PARCELS).and(col("rows").geq(col("all").multiply(0.8))))
            .orderBy(col("rows").desc(), col("sale"))
            .limit(MAX_DEEDS)
            .select("sale")
            .as(Encoders.STRING())
            .collectAsList();
    if (!shared.isEmpty() && draft.alive().select(day).distinct().count() >= MANY_DAYS) {
      draft.drop(sale.isInCollection(shared), DropReason.MULTI_PARCEL);
    }
  }
}
