package dev.sparkpricing.pipeline.evaluation;

import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.metrics.Loss;
import dev.sparkpricing.model.metrics.PairedBootstrap;
import dev.sparkpricing.model.metrics.RatioStudy;
import dev.sparkpricing.model.metrics.TestPrediction;
import dev.sparkpricing.model.metrics.WeightedAccuracy;
import dev.sparkpricing.model.prices.Market;
import dev.sparkpricing.model.prices.OutlierBounds;
import dev.sparkpricing.model.prices.PriceOutlierRule;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.store.result.MarketScores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers a sample of the test rows by market. */
final class MarketMetrics {
  private static final class Tally {
    final List<TestPrediction> rows = new ArrayList<>();
    final Map<String, Integer> groups = new HashMap<>();
  }

  private final Markets markets;
  private final List<Tally> tallies;
  private final Map<Integer, Long> testRows;

  MarketMetrics(Markets markets, Map<Integer, Long> testRows) {
    this.markets = markets;
    this.testRows = testRows;
    tallies = markets.all().stream().map(market -> new Tally()).toList();
  }

  void add(ScoredRow row, @Nullable String group) {
    Tally own = tallies.get(row.market());
    int next = own.rows.size();
    own.rows.add(
        new TestPrediction(
            row.paid(),
            row.priced(),
            markets.all().get(row.market()).median(),
            row.covered(),
            group == null ? next : own.groups.computeIfAbsent(group, unused -> next)));
  }

  MarketScores finish(@Nullable PriceOutlierRule junk, int seed) {
    List<MarketScores.Entry> entries = new ArrayList<>();
    for (Market market : markets.all()) {
      Tally own = tallies.get(entries.size());
      entries.add(
          new MarketScores.Entry(
              market.name(),
              market.rows(),
              testRows.getOrDefault(entries.size(), 0L),
              market.median(),
              junk == null
                  ? null
                  : new OutlierBounds(
                      junk.fence().lowest() * market.unit(),
                      junk.fence().highest() * market.unit()),
              own.rows.isEmpty() ? null : test(own.rows, seed)));
    }
    return new MarketScores(markets.column(), entries);
  }

  private static MarketScores.Test test(List<TestPrediction> rows, int seed) {

    return new MarketScores.Test(
        WeightedAccuracy.of(rows),
        RatioStudy.of(rows),
        Scores.of(rows, TestPrediction::baseline),
        PairedBootstrap.of(rows, Loss.LOG, seed));
  }
}
