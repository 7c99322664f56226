package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.features.TargetEncoding;
import dev.sparkpricing.model.stats.Sorted;
import dev.sparkpricing.pipeline.report.aggregates.Importance;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Effect;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.Explanation;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.Weight;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The report's feature importances and partial dependence curves. */
public final class FeatureImportanceSection {
  private FeatureImportanceSection() {}

  public static Section of(RunRecord run, Aggregates aggregates, Money money) {
    List<Card> weights = new ArrayList<>();
    weights.add(
        Weights.importances(
            "What the model relies on",
            "Columns that tell the same story share the credit. This is what goes with the price,"
                + " not proof of what causes it.",
            Importance.byColumn(run.search(), run.features().used()).stream()
                .map(weight -> new Weight(Phrases.column(run, weight.feature()), weight.value()))
                .toList()));
    Importance.winner(run.search())
        .flatMap(winner -> coefficients(winner, money))
        .ifPresent(weights::add);
    List<Effect> effects = aggregates.effects();
    return new Section(
        "drivers",
        "Drivers",
        "What drives the price",
        List.of(
            Part.of(weights),
            new Part(
                "If one thing changed",
                effects.isEmpty()
                    ? ""
                    : "The model priced the same %s again and again, with one of its main columns changed and all else as it was. So a column that names a place shows only what it adds to the coordinates and the other names."
                        .formatted(Figures.count(effects.get(0).listings(), "listing")),
                List.of(),
                effects.stream().map(effect -> effect(effect, run, money)).toList())));
  }

  private static Optional<Card> coefficients(CandidateReport winner, Money money) {

    // These two pass their sum through a link, so a coefficient is in neither money nor logs.
    boolean linked = List.of("glm", "survival").contains(winner.algorithm());
    String direct =
        winner.learn() == Candidate.Learn.LOG_PRICE
            ? "Change in the logarithm of the price (0.1 is about +10%)"
            : "Change in the price, in " + money.inWords();
    return Optional.ofNullable(winner.explanation())
        .map(Explanation::coefficients)
        .map(
            weights -> {
              // A label's flag and its mean price offset each other, so neither says what the label
              // adds.
              List<String> entangled =
                  weights.stream()
                      .map(Weight::feature)
                      .filter(name -> name.endsWith(TargetEncoding.SUFFIX))
                      .map(
                          name -> name.substring(0, name.length() - TargetEncoding.SUFFIX.length()))
                      .sorted()
                      .toList();
              return Weights.coefficients(
                  "Coefficients",
                  entangled.isEmpty()
                      ? ""
                      : "Left out: %s. The model reads each of these through several features that cannot be read apart; \"If one thing changed\" shows them whole."
                          .formatted(String.join(", ", entangled)),
                  linked ? "Change on the scale of the model's link function" : direct,
                  winner.scaling(),
                  weights.stream()
                      .filter(
                          weight ->
                              entangled.stream()
                                  .noneMatch(
                                      column ->
                                          weight.feature().startsWith(column + ": ")
                                              || weight
                                                  .feature()
                                                  .equals(column + TargetEncoding.SUFFIX)))
                      .toList());
            });
  }

  /** Which of the column's values were tried. */
  private static String tried(Effect effect, RunRecord run) {
    if (effect.settings().get(0).at() != null) {
      return "Leaving out the extremes, the";
    }
    int shown = effect.settings().size();
    return run.profile().stream()
        .filter(
            column ->
                column.name().equals(effect.column())
                    && column.distinct() != null
                    && column.distinct() > shown)
        .findFirst()
        .map(column -> "Among %d common values of its %,d, the".formatted(shown, column.distinct()))
        .orElse("The");
  }

  private static Card effect(Effect effect, RunRecord run, Money money) {
    String name = Phrases.name(effect.column());
    Axis price = money.axis("Predicted price", false);
    Chart chart =
        effect.settings().get(0).at() == null
            ? new Chart.Bars(
                price,
                effect.settings().stream()
                    .sorted(Comparator.comparingDouble(setting -> -setting.price()))
                    .map(
                        setting ->
                            Chart.Bar.of(
                                label(effect, requireNonNull(setting.label())), setting.price()))
                    .toList())
            : new Chart.Line(
                Axis.of(name, effect.type() == ColumnType.DATE ? Axis.Unit.DATE : Axis.Unit.NUMBER),
                price,
                "",
                false,
                effect.settings().stream()
                    .map(setting -> Chart.Point.of(requireNonNull(setting.at()), setting.price()))
                    .toList());
    Sorted prices = Sorted.of(effect.settings().stream().mapToDouble(Effect.Setting::price));
    return new Card(
        Card.Width.THIRD,
        name,
        "%s highest price is %s above the lowest."
            .formatted(tried(effect, run), Figures.percent(prices.at(1) / prices.at(0) - 1)),
        chart);
  }

  private static String label(Effect effect, String value) {
    if (effect.type() != ColumnType.BOOLEAN) {
      return value;
    }
    return Boolean.parseBoolean(value) ? "Yes" : "No";
  }
}
