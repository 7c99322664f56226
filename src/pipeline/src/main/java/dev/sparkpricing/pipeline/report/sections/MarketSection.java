package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static dev.sparkpricing.pipeline.report.sections.Figures.finePercent;

import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.MarketReport;
import dev.sparkpricing.store.result.RunRecord;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The price index, its seasons and its backtest. */
public final class MarketSection {
  private MarketSection() {}

  /** With no parts for a model that has no index. */
  public static Section of(RunRecord run) {
    MarketReport market = run.market();
    return new Section(
        "market",
        "Over time",
        "How prices moved over time",
        market == null ? List.of() : List.of(new Part("", lead(market), List.of(), cards(market))));
  }

  private static String lead(MarketReport market) {
    double first = market.index().get(0).level();
    return "From %s to %s, the price of the same home %s by %s. A listing with no date is valued at that last level."
            .formatted(
                market.earliest(),
                market.latest(),
                first < 1 ? "rose" : "fell",
                Figures.percent(Math.abs(1 / first - 1)))
        + (market.halfLifeDays() == null
            ? ""
            : " Recent prices foretold later ones best, so a price counts half after %s."
                .formatted(count(market.halfLifeDays(), "day")))
        + (market.priorSales() == 0
            ? ""
            : " A home's own earlier price counts too, if its id is given.");
  }

  private static List<Card> cards(MarketReport market) {
    List<Card> cards = new ArrayList<>();
    cards.add(
        Card.full(
            "Price index",
            "Without the seasons. After %s it is a forecast, within the shaded range."
                .formatted(market.latest()),
            new Chart.Line(
                Axis.of("Date", Axis.Unit.DATE),
                Axis.of("Against " + market.latest(), Axis.Unit.CHANGE),
                "Range of the forecast",
                false,
                market.index().stream()
                    .map(
                        point ->
                            new Chart.Point(
                                (double) LocalDate.parse(point.date()).toEpochDay(),
                                point.level() - 1,
                                point.low() - 1,
                                point.high() - 1,
                                ""))
                    .toList())));
    season(
            "By day of the week",
            market.weekdays(),
            i -> DayOfWeek.of(i + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH))
        .ifPresent(cards::add);
    season(
            "By month of the year",
            market.months(),
            i -> Month.of(i + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH))
        .ifPresent(cards::add);
    if (!market.backtest().isEmpty()) {
      cards.add(
          Card.full(
              "Backtest",
              "Each period's training listings, priced by an index and a line that knew only"
                  + " earlier ones. It shows how well the level can be foretold; the whole model is"
                  + " closer for each home.",
              DataTable.of(market.backtest())
                  .text("Period", period -> period.from() + " to " + period.to())
                  .number("Listings", period -> String.format(Locale.ROOT, "%,d", period.rows()))
                  .number(
                      "Median prediction",
                      period ->
                          finePercent(Math.abs(Math.expm1(period.bias())))
                              + (period.bias() < 0 ? " low" : " high"))
                  .number("logMae", period -> Figures.fixed(period.logMae(), 3))));
    }
    return cards;
  }

  private static Optional<Card> season(String title, double[] factors, IntFunction<String> names) {
    if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
      return Optional.empty();
    }
    return Optional.of(
        Card.half(
            title,
            "For the same home.",
            new Chart.Bars(
                Axis.of("Against the average", Axis.Unit.CHANGE),
                IntStream.range(0, factors.length)
                    .mapToObj(i -> Chart.Bar.of(names.apply(i), factors[i] - 1))
                    .toList())));
  }
}
