package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static java.util.Objects.requireNonNull;

import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Breakdown;
import dev.sparkpricing.store.charts.Histogram;
import dev.sparkpricing.store.charts.Misses;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.RunRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where the test predictions miss. */
public final class ErrorsSection {
  private static final int AREAS_CHARTED = 12;
  private static final Axis MEDIAN_ERROR = ErrorMeasure.MEDIAN.axis();

  private ErrorsSection() {}

  public static Section of(RunRecord run, Aggregates aggregates, Money money) {
    List<Card> overall = new ArrayList<>();
    List<Card> groups = new ArrayList<>();
    Assessment assessment = run.assessment();
    if (assessment != null) {
      groups.add(
          Card.half(
              "Error by price band",
              "Fifths of the test listings, by predicted price.",
              errors(assessment.bands().stream().map(money::band))));
      groups.add(
          Card.half(
              "Error by area",
              "Of the areas with ten test listings or more."
                  + Phrases.worst(AREAS_CHARTED, assessment.areas().size(), "area"),
              errors(worstFirst(assessment.areas()).limit(AREAS_CHARTED))));
    }
    Misses misses = aggregates.misses();
    if (misses != null && aggregates.prices() != null) {
      overall.add(scatter(misses, aggregates.prices(), run.test().testRows(), money));
      overall.add(spread(misses.ratios(), Phrases.sampled(run, aggregates)));
      misses.byCategory().forEach(category -> groups.add(category(category)));
    }
    return new Section(
        "errors",
        "Errors",
        "Where it is wrong",
        List.of(Part.of(overall), Part.of(groups), Part.of(FewFieldsCard.of(run))));
  }

  static Stream<Assessment.Slice> worstFirst(List<Assessment.Slice> slices) {
    return slices.stream()
        .sorted(Comparator.comparingDouble(slice -> -slice.accuracy().medianError()));
  }

  private static Card scatter(Misses misses, Histogram prices, long testRows, Money money) {
    double low = prices.edges()[0];
    double high = prices.edges()[prices.edges().length - 1];
    long outside =
        Stream.of(misses.points())
            .filter(
                point -> Math.min(point[0], point[1]) < low || Math.max(point[0], point[1]) > high)
            .count();
    return Card.half(
        "Predicted against actual",
        "A dot for each of %s%s. Above the line, the model asks too much."
                .formatted(
                    count(misses.points().length, "test listing"),
                    misses.points().length < testRows ? ", drawn from " + count(testRows) : "")
            + (outside == 0
                ? ""
                : " Off the scale, and drawn as diamonds at its edge: %s."
                    .formatted(count(outside))),
        new Chart.Scatter(
            money.axis("Actual price", true),
            money.axis("Predicted price", true),
            low,
            high,
            misses.points()));
  }

  private static Card spread(Histogram ratios, String sampled) {
    return Card.half(
        "The spread of errors",
        "A good model has a narrow peak at 0%."
            + (ratios.below() + ratios.above() == 0
                ? ""
                : " Off the scale: %s.".formatted(Phrases.beyond(ratios, "too low", "too high")))
            + sampled,
        new Chart.Distribution(
            new Axis("Prediction against the actual price (log scale)", Axis.Unit.RATIO, true),
            Axis.of("Test listings", Axis.Unit.COUNT),
            ratios.edges(),
            ratios.counts()));
  }

  private static Card category(Breakdown category) {
    return Card.half(
        "Error by " + category.column().replace('_', ' '),
        "Half of a group's predictions are nearer than this."
            + (category.others() == 0
                ? ""
                : " Left out: %s with a smaller error, or under five test listings."
                    .formatted(count(category.others(), "group"))),
        new Chart.Bars(
            MEDIAN_ERROR,
            category.groups().stream()
                .map(
                    group ->
                        new Chart.Bar(
                            requireNonNull(group.label()),
                            group.median(),
                            count(group.rows(), "test listing"),
                            false))
                .toList()));
  }

  private static Chart errors(Stream<Assessment.Slice> slices) {
    return new Chart.Bars(
        MEDIAN_ERROR,
        slices
            .map(
                slice ->
                    new Chart.Bar(
                        slice.name(),
                        slice.accuracy().medianError(),
                        count(slice.accuracy().rows(), "test listing"),
                        false))
            .toList());
  }
}
