package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.MarketScores;
import dev.sparkpricing.store.result.RunRecord;
import java.util.List;
import java.util.function.Function;

/** The scores of each market, in its own money. */
public final class MarketsSection {
  private static final int CHARTED = 12;

  private MarketsSection() {}

  public static Section of(RunRecord run, Money money) {
    return new Section(
        "markets",
        "Markets",
        "How good is it in each market?",
        run.markets()
            .map(
                markets ->
                    List.of(part(markets, requireNonNull(run.assessment()).marketSlices(1), money)))
            .orElse(List.of()));
  }

  private static Part part(MarketScores markets, List<Assessment.Slice> tested, Money money) {
    return new Part(
        "",
        "\"%s\" names %s. Amounts here are in each one's own money. Everywhere else, prices are in per cent of their market's median."
            .formatted(markets.column(), Figures.count(markets.all().size(), "market")),
        List.of(),
        List.of(
            Card.full(
                "Error by market",
                "Shorter is better." + Phrases.worst(CHARTED, tested.size(), "market"),
                new Chart.Bars(
                    ErrorMeasure.MEDIAN.axis(),
                    ErrorsSection.worstFirst(tested)
                        .limit(CHARTED)
                        .map(
                            market ->
                                new Chart.Bar(
                                    market.name(),
                                    market.accuracy().medianError(),
                                    Figures.count(market.accuracy().rows(), "test listing"),
                                    false))
                        .toList())),
            Card.full(
                "Every market",
                "The baseline guesses the market's median price. A price among the usual ones is"
                    + " never taken for junk.",
                table(markets, money))));
  }

  private static Content table(MarketScores markets, Money money) {
    return DataTable.of(markets.all(), markets.all().size())
        .text("Market", MarketScores.Entry::name)
        .number("Training listings", market -> Figures.count(market.trainingRows()))
        .number("Test listings", market -> Figures.count(market.testRows()))
        .number("Median price", market -> money.amount(market.medianPrice()))
        .number("Median error", tested(test -> ErrorMeasure.MEDIAN.written(test.accuracy())))
        .number(
            "Baseline",
            tested(
                test ->
                    test.baseline().medianError() == null
                        ? ""
                        : ErrorMeasure.MEDIAN.written(test.baseline())))
        .number("Mean error", tested(test -> money.amount(test.accuracy().mae())))
        .number("Inside the range", tested(test -> Figures.percent(test.accuracy().coverage())))
        .number(
            "Usual prices",
            market ->
                market.usualPrices() == null
                    ? ""
                    : Figures.number(market.usualPrices().lowest())
                        + " to "
                        + Figures.number(market.usualPrices().highest()));
  }

  private static Function<MarketScores.Entry, String> tested(
      Function<MarketScores.Test, String> figure) {
    return market -> market.test() == null ? "" : figure.apply(market.test());
  }
}
