package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.PrepareStep;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Breakdown;
import dev.sparkpricing.store.charts.Correlations;
import dev.sparkpricing.store.charts.Histogram;
import dev.sparkpricing.store.result.JoinReport;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.StepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows and columns that the model was made from. */
public final class DataSection {
  private static final String MIDDLE_HALF = "Middle half";

  private DataSection() {}

  public static Section of(
      RunRecord run, Aggregates aggregates, List<PrepareStep> steps, Money money) {
    List<Card> prices = new ArrayList<>();
    Optional.ofNullable(aggregates.prices())
        .ifPresent(histogram -> prices.add(histogram(histogram, money)));
    aggregates.pricesByNumber().forEach(number -> prices.add(byNumber(number, money)));
    aggregates.pricesByCategory().forEach(category -> prices.add(byCategory(category, money)));
    Optional.ofNullable(aggregates.correlations())
        .ifPresent(found -> prices.add(correlations(found)));
    return new Section(
        "data",
        "Data",
        "The data",
        List.of(
            Part.of(rowsAndColumns(run, aggregates, steps)),
            new Part(
                "Prices",
                "What the listings ask, before any model, for a few of the columns."
                    + Phrases.sampled(run, aggregates),
                List.of(),
                prices)));
  }

  private static List<Card> rowsAndColumns(
      RunRecord run, Aggregates aggregates, List<PrepareStep> asked) {
    List<Card> cards = new ArrayList<>();
    cards.add(
        Card.half(
            "From rows read to rows used",
            run.rows().dropped() == 0
                ? "No row was dropped."
                : "rejected.csv lists each dropped row with its reason.",
            funnel(run)));
    cards.add(Card.half("Prepare steps", "", steps(run, asked)));
    if (run.joins() != null) {
      cards.add(
          Card.full(
              "Joined tables",
              "A row with no match is kept, with these columns blank or counted as 0.",
              joins(run)));
    }
    cards.add(
        Card.full(
            "Columns",
            "After the prepare steps. Personal data, free text and identifiers are only counted.",
            ColumnsTable.of(run, aggregates)));
    return cards;
  }

  private static Content joins(RunRecord run) {
    return DataTable.of(run.joinsOrNone())
        .text("Table", JoinReport::path)
        .text("Keys", join -> String.join("; ", join.keys()))
        .text(
            "Dates",
            join -> join.rowTime() == null ? "" : join.tableTime() + " up to " + join.rowTime())
        .number("Columns added", join -> count(join.columns().size()))
        .number("Rows matched", join -> count(join.matched()))
        .number("Match rate", join -> Figures.finePercent(join.matchRate()));
  }

  private static Chart funnel(RunRecord run) {
    List<Chart.Bar> bars =
        new ArrayList<>(List.of(Chart.Bar.of("Read", (double) run.rows().read())));
    run.rows().droppedBy().entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .forEach(
            reason ->
                bars.add(
                    new Chart.Bar(
                        "Dropped: " + Phrases.term(reason.getKey()),
                        reason.getValue().doubleValue(),
                        Figures.finePercent(reason.getValue().doubleValue() / run.rows().read())
                            + " of the rows read",
                        true)));
    bars.add(Chart.Bar.of("Used", (double) run.rows().used()));
    bars.add(Chart.Bar.of("Used to train", (double) run.test().trainingRows()));
    bars.add(Chart.Bar.of("Used to test", (double) run.test().testRows()));
    return new Chart.Bars(Axis.of("Rows", Axis.Unit.COUNT), bars);
  }

  private static Content steps(RunRecord run, List<PrepareStep> asked) {
    List<StepReport> steps = run.prepare();
    return DataTable.of(IntStream.range(0, steps.size()).boxed().toList())
        .cells(
            "Step",
            step ->
                new DataTable.Cell(
                    (step + 1) + ". " + steps.get(step).step(),
                    step < asked.size() ? subject(asked.get(step), run.target()) : "",
                    List.of()))
        .text(
            "Rows affected",
            step ->
                steps.get(step).counts().entrySet().stream()
                    .filter(rows -> rows.getValue() > 0)
                    .map(rows -> count(rows.getValue()) + " " + rows.getKey())
                    .collect(Collectors.joining(", ")))
        .number("Rows dropped", step -> count(steps.get(step).dropped()));
  }

  /** The columns or the condition that a step is about. */
  private static String subject(PrepareStep step, String price) {
    if (step.derive() != null) {
      return step.derive().name();
    }
    if (step.fill() != null) {
      return String.join(", ", step.fill().columns());
    }
    if (step.trim() != null) {
      return requireNonNullElse(step.trim().column(), price);
    }
    if (step.deduplicate() != null) {
      return String.join(
          ", ", requireNonNullElse(step.deduplicate().columns(), List.of("every column")));
    }
    return requireNonNullElse(step.filter(), "");
  }

  private static Card histogram(Histogram prices, Money money) {
    return Card.half(
        "All prices",
        prices.below() + prices.above() == 0
            ? "Each bar spans the same ratio of prices."
            : "Far from all the others, and left off this chart and those by group: %s."
                .formatted(Phrases.beyond(prices, "lower", "higher")),
        new Chart.Distribution(
            money.axis("Price", true),
            Axis.of("Listings", Axis.Unit.COUNT),
            prices.edges(),
            prices.counts()));
  }

  private static Card byNumber(Breakdown number, Money money) {
    return Card.half(
        "Price by " + number.column().replace('_', ' '),
        "The median, in a band that holds the middle half of the prices." + Phrases.others(number),
        new Chart.Line(
            Axis.number(Phrases.name(number.column())),
            money.axis("Median price", false),
            MIDDLE_HALF,
            false,
            number.groups().stream()
                .map(
                    group ->
                        new Chart.Point(
                            requireNonNull(group.at()),
                            group.median(),
                            group.q1(),
                            group.q3(),
                            count(group.rows(), "listing")))
                .toList()));
  }

  private static Card byCategory(Breakdown category, Money money) {
    return Card.half(
        "Price by " + category.column().replace('_', ' '),
        "The median, on a line that holds the middle half of the prices."
            + Phrases.others(category),
        new Chart.Ranges(
            money.axis("Median price", false),
            MIDDLE_HALF,
            category.groups().stream()
                .map(
                    group ->
                        new Chart.Range(
                            requireNonNull(group.label()),
                            group.q1(),
                            group.median(),
                            group.q3(),
                            count(group.rows(), "listing")))
                .toList()));
  }

  private static Card correlations(Correlations found) {
    return Card.half(
        "Correlations",
        "Of ranks, in up to 5,000 listings, for up to nine numbers that go most with the price. At"
            + " 1 two columns rise together, and at −1 one falls as the other rises.",
        new Chart.Matrix(
            Axis.number(""),
            Axis.number(""),
            Axis.number("Rank correlation"),
            found.columns().stream().map(Phrases::name).toList(),
            found.values(),
            found.values(),
            true));
  }
}
