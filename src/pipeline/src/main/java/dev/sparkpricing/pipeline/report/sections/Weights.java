package dev.sparkpricing.pipeline.report.sections;

import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.store.result.Weight;
import java.util.List;

/** Cards for importances and coefficients, of the price model and of classifiers alike. */
final class Weights {
  private static final int SHOWN = 15;

  private Weights() {}

  static Card importances(String title, String caption, List<Weight> weights) {
    List<Weight> felt = weights.stream().filter(weight -> weight.value() > 0).toList();
    return Card.half(
        title,
        caption + Phrases.first(SHOWN, felt.size()),
        bars(Axis.of("Share of the influence on predictions", Axis.Unit.SHARE), felt));
  }

  /** Unscaled ones are in different units, so they get a table, and no common axis. */
  static Card coefficients(
      String title, String caption, String change, Scaling scaling, List<Weight> weights) {
    String step =
        switch (scaling) {
          case NONE -> "one unit";
          case STANDARD -> "one standard deviation";
          case MIN_MAX -> "the whole range";
        };
    String unit = "%s, for %s of the feature".formatted(change, step);
    return scaling == Scaling.NONE
        ? Card.half(
            title,
            (unit + ". The units differ, so a larger figure need not matter more. " + caption)
                .strip(),
            DataTable.of(weights)
                .text("Feature", weight -> Phrases.name(weight.feature()))
                .number("Coefficient", weight -> Figures.number(weight.value())))
        : Card.half(
            title,
            (caption + Phrases.first(SHOWN, weights.size())).strip(),
            bars(Axis.number(unit), weights));
  }

  private static Chart bars(Axis axis, List<Weight> weights) {
    return new Chart.Bars(
        axis,
        weights.stream()
            .limit(SHOWN)
            .map(weight -> Chart.Bar.of(Phrases.name(weight.feature()), weight.value()))
            .toList());
  }
}
