package dev.sparkpricing.store.result;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.MarketResult;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.model.metrics.PairedBootstrap;
import dev.sparkpricing.model.metrics.RatioStudy;
import dev.sparkpricing.model.prices.OutlierBounds;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The scores of each market, in its own money.
 *
 * @param all the largest first
 */
public record MarketScores(String column, List<Entry> all) {

  /**
   * One market.
   *
   * @param medianPrice of its training rows: its level, and its baseline's guess
   * @param usualPrices no price inside them is junk; absent if the model was not made to tell
   * @param test absent without test rows
   */
  public record Entry(
      String name,
      long trainingRows,
      long testRows,
      double medianPrice,
      @Nullable OutlierBounds usualPrices,
      @Nullable Test test) {}

  /**
   * On its test rows, or an even sample of them.
   *
   * @param againstBaseline the model's logMae against the baseline's
   */
  public record Test(
      Accuracy accuracy, RatioStudy ratios, Metrics baseline, PairedBootstrap againstBaseline) {}

  public Optional<Entry> find(String name) {
    return all.stream()
        .filter(market -> Labels.key(market.name).equals(Labels.key(name)))
        .findFirst();
  }

  /** For a job's status. */
  public List<MarketResult> headline() {
    return all.stream()
        .filter(market -> market.test != null)
        .limit(MarketResult.MAX_LISTED)
        .map(
            market -> {
              Accuracy own = requireNonNull(market.test).accuracy;
              return new MarketResult(
                  Texts.cut(market.name, MarketResult.MAX_NAME),
                  market.testRows,
                  own.mae(),
                  own.logMae(),
                  own.gain(),
                  own.medianError());
            })
        .toList();
  }
}
