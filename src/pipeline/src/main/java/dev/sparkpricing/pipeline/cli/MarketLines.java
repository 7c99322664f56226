package dev.sparkpricing.pipeline.cli;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.MarketResult;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.store.result.MarketScores;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The scores of a run's markets, as a table for the terminal. */
final class MarketLines {
  private static final int MAX_NAME = 24;

  private MarketLines() {}

  static List<String> of(MarketScores markets) {
    List<MarketScores.Entry> shown =
        markets.all().stream()
            .filter(market -> market.test() != null)
            .limit(MarketResult.MAX_LISTED)
            .toList();
    List<String> lines =
        new ArrayList<>(
            List.of("", line("Market", "Test rows", "Median error", "Baseline", "Mean error")));
    for (MarketScores.Entry market : shown) {
      MarketScores.Test test = requireNonNull(market.test());
      lines.add(
          line(
              Texts.cut(market.name(), MAX_NAME),
              String.format(Locale.ROOT, "%,d", market.testRows()),
              Texts.percent(test.accuracy().medianError()),
              test.baseline().medianError() == null
                  ? ""
                  : Texts.percent(test.baseline().medianError()),
              Texts.number(test.accuracy().mae())));
    }
    if (shown.size() < markets.all().size()) {
      lines.add(
          String.format(Locale.ROOT, "  The report has all %,d markets.", markets.all().size()));
    }
    return lines;
  }

  private static String line(Object... cells) {
    return String.format(Locale.ROOT, "  %-24s %10s %14s %9s %13s", cells);
  }
}
