package dev.sparkpricing.pipeline.prepare;

import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.pipeline.export.CsvTable;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.result.DropReason;
import dev.sparkpricing.store.result.SplitReport;
import dev.sparkpricing.store.result.StepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The outcome of preparing.
 *
 * @param rejected the file, record number, reason and step of each dropped row, in file order
 * @param plan Spark's plan for the prepare steps
 */
public record Prepared(
    Listings listings,
    Dataset<Row> rejected,
    Rows rows,
    List<StepReport> steps,
    SplitReport split,
    String plan) {

  public void writeRejected(Store store, RunFolder folder) {
    CsvTable.write(store, folder.rejected(), rejected);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(Stream.ofNullable(split.note()).toList());
    nonMarket(DropReason.NOMINAL_PRICE, "have a token price far below the market's")
        .ifPresent(warnings::add);
    nonMarket(DropReason.MULTI_PARCEL, "carry the whole price of a sale of several parcels")
        .ifPresent(warnings::add);
    Optional.ofNullable(rows.droppedBy().get(DropReason.UNTRAINED_MARKET.code()))
        .map(
            count ->
                String.format(
                    Locale.ROOT,
                    "Test rows of a market that has no training row, and so no known level: %,d."
                        + " rejected.csv lists them as %s. To price that market, give it rows on"
                        + " both sides of spec.split.",
                    count,
                    DropReason.UNTRAINED_MARKET.code()))
        .ifPresent(warnings::add);
    for (int i = 0; i < steps.size(); i++) {
      long failed = steps.get(i).counts().getOrDefault("failed", 0L);
      if (failed > 0) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "spec.prepare[%d] failed on %,d rows, for example by dividing by zero, and gave"
                    + " them a missing value.",
                i,
                failed));
      }
    }
    return warnings;
  }

  private Optional<String> nonMarket(DropReason reason, String what) {
    return Optional.ofNullable(rows.droppedBy().get(reason.code()))
        .map(
            count ->
                String.format(
                    Locale.ROOT,
                    "Rows that %s: %,d. They neither teach nor judge the model, and rejected.csv"
                        + " lists them as %s. To use them, set spec.training.keepNonMarketSales.",
                    what,
                    count,
                    reason.code()));
  }
}
