package dev.sparkpricing.pipeline.promotion;

import dev.sparkpricing.api.spec.PromotionRules;
import dev.sparkpricing.api.status.PromotionCode;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.pipeline.upload.UploadWords;
import dev.sparkpricing.store.result.Drift;
import dev.sparkpricing.store.result.UploadCheck;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the gate that need no new model.
 *
 * @param rowsBefore the current model's usable rows
 * @param upload absent if the current model is damaged
 */
public record DataGate(
    PromotionRules rules, long rowsBefore, long rows, Drift drift, @Nullable UploadCheck upload) {

  /** Every cause for holding the data back, in words. */
  public List<String> objections() {
    return Stream.of(wholeFile(), suspect().stream(), bounds())
        .flatMap(found -> found)
        .map(GateResult::message)
        .toList();
  }

  Stream<GateResult> wholeFile() {
    List<Drift.MarketChange> markets = drift.markets();
    return markets == null
        ? Stream.concat(price().stream(), rowsLost().stream())
        : Stream.concat(
            rowsLost().stream(),
            GateResult.firstOf(
                markets.stream().flatMap(market -> inMarket(market).stream()).toList())
                .stream());
  }

  private Optional<GateResult> inMarket(Drift.MarketChange market) {
    PromotionRules.Guards guards = rules.guardsOrDefault();
    double lost = 1 - (double) market.rowsAfter() / market.rowsBefore();
    if (market.wasSizeable()
        && lost > 0
        && lost >= guards.maxRowsLostOrDefault()
        && guards.maxRowsLostOrDefault() < 1) {
      return Optional.of(
          GateResult.of(
              PromotionCode.ROWS_LOST,
              "The market %s has %,d training rows, and had %,d. Check that the upload is whole; if"
                  + " it is, raise spec.promotion.guards.maxRowsLost, which is %s.",
              market.name(),
              market.rowsAfter(),
              market.rowsBefore(),
              Texts.number(guards.maxRowsLostOrDefault())));
    }
    return market.movement() <= guards.maxPriceFactorOrDefault()
        ? Optional.empty()
        : Optional.of(
            priceChanged(
                " in the market " + market.name(), market.medianBefore(), market.medianAfter()));
  }

  private GateResult priceChanged(String where, double before, double after) {
    return GateResult.of(
        PromotionCode.PRICE_CHANGED,
        "The median price%s went from %s to %s, a factor of %.1f. Check the currency and the unit;"
            + " if it is right, raise spec.promotion.guards.maxPriceFactor, which is %s.",
        where,
        Texts.number(before),
        Texts.number(after),
        Math.max(before / after, after / before),
        Texts.number(rules.guardsOrDefault().maxPriceFactorOrDefault()));
  }

  Optional<GateResult> suspect() {
    return upload == null || upload.open().isEmpty()
        ? Optional.empty()
        : Optional.of(new GateResult(PromotionCode.SUSPECT_DATA, UploadWords.verdict(upload)));
  }

  Stream<GateResult> bounds() {
    return Bounds.onDrift(rules.driftOrDefault(), drift);
  }

  private Optional<GateResult> price() {
    double factor = Math.max(drift.priceFactor(), 1 / drift.priceFactor());
    return factor <= rules.guardsOrDefault().maxPriceFactorOrDefault()
        ? Optional.empty()
        : Optional.of(priceChanged("", drift.medianBefore(), drift.medianAfter()));
  }

  private Optional<GateResult> rowsLost() {
    double lost = 1 - (double) rows / rowsBefore;
    return lost <= 0 || lost < rules.guardsOrDefault().maxRowsLostOrDefault()
        ? Optional.empty()
        : Optional.of(
            GateResult.of(
                PromotionCode.ROWS_LOST,
                "%.0f%% of the rows are gone: %,d can be used, and the current model had %,d. Check"
                    + " that the upload is whole; if it is, raise"
                    + " spec.promotion.guards.maxRowsLost, which is %s.",
                100 * lost,
                rows,
                rowsBefore,
                Texts.number(rules.guardsOrDefault().maxRowsLostOrDefault())));
  }
}
