package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.finePercent;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.model.metrics.ClassReport;
import dev.sparkpricing.model.stats.Rounding;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.store.result.ClassifierReport;
import dev.sparkpricing.store.result.Weight;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a classifier found. */
final class ClassifierCards {
  private static final int MAX_CLASSES_WITH_COEFFICIENTS = 6;

  private ClassifierCards() {}

  static String lead(ClassifierReport study) {
    return "A %s model of %s is right for %s of %s. Always guessing \"%s\" is right for %s."
        .formatted(
            Phrases.term(Spelling.of(study.algorithm())),
            study.target().replace('_', ' '),
            finePercent(study.scores().accuracy()),
            Figures.count(study.testRows(), "test listing"),
            study.majorityClass(),
            finePercent(study.majorityAccuracy()));
  }

  static List<Card> of(ClassifierReport study, Scaling scaling) {
    List<Card> cards = new ArrayList<>();
    cards.add(
        Card.half(
            "Confusion matrix",
            "Test listings, shaded by their share of the row. The diagonal is right.",
            confusion(study.scores())));
    cards.add(
        Card.half(
            "Classes",
            "Precision is how often a guess of the class is right, recall how much of the class is"
                + " found, and F1 a mean of the two.",
            DataTable.of(study.scores().classes())
                .text("Class", ClassReport.ClassScores::label)
                .number("Precision", scores -> finePercent(scores.precision()))
                .number("Recall", scores -> finePercent(scores.recall()))
                .number("F1", scores -> Figures.fixed(scores.f1(), 3))
                .number("Test listings", scores -> Figures.count(scores.support()))));
    cards.add(
        Weights.importances(
            "What it relies on", "", requireNonNullElse(study.importances(), List.of())));
    Map<String, List<Weight>> coefficients = requireNonNullElse(study.coefficients(), Map.of());
    coefficients.entrySet().stream()
        .limit(MAX_CLASSES_WITH_COEFFICIENTS)
        .forEach(
            own ->
                cards.add(
                    Weights.coefficients(
                        "Coefficients for \"" + own.getKey() + "\"",
                        "Above zero speaks for this class."
                            + (coefficients.size() > MAX_CLASSES_WITH_COEFFICIENTS
                                ? " The first %d classes have such a card; result.json has all %d."
                                    .formatted(MAX_CLASSES_WITH_COEFFICIENTS, coefficients.size())
                                : ""),
                        "Change in the class's score",
                        scaling,
                        own.getValue())));
    if (study.tree() != null) {
      cards.add(
          Card.half(
              "The decision tree",
              "Its first levels. Open a branch to follow it down.",
              tree("All listings", study.tree())));
    }
    return cards;
  }

  private static Chart confusion(ClassReport scores) {
    double[][] counts =
        Stream.of(scores.confusion())
            .map(row -> Arrays.stream(row).asDoubleStream().toArray())
            .toArray(double[][]::new);
    double[][] shares = new double[counts.length][];
    for (int row = 0; row < counts.length; row++) {
      double all = Math.max(1, Arrays.stream(counts[row]).sum());
      shares[row] =
          Arrays.stream(counts[row]).map(count -> Math.rint(100 * count / all) / 100).toArray();
    }
    return new Chart.Matrix(
        Axis.number("Predicted class"),
        Axis.number("Actual class"),
        Axis.of("Test listings", Axis.Unit.COUNT),
        scores.classes().stream().map(ClassReport.ClassScores::label).toList(),
        counts,
        shares,
        false);
  }

  private static Content.Tree tree(String condition, ClassifierReport.Branch node) {
    List<Content.Tree> branches = List.of();
    if (node.feature() != null
        && node.threshold() != null
        && node.atMost() != null
        && node.above() != null) {
      String feature = Phrases.name(node.feature());
      // A label's flag is 0 or 1, and is split half way.
      boolean flag = node.feature().contains(": ") && Math.abs(node.threshold() - 0.5) < 1e-6;
      String threshold =
          BigDecimal.valueOf(Rounding.brief(node.threshold())).stripTrailingZeros().toPlainString();
      branches =
          List.of(
              tree(
                  flag ? feature.replaceFirst(": ", " is not ") : feature + " ≤ " + threshold,
                  node.atMost()),
              tree(
                  flag ? feature.replaceFirst(": ", " is ") : feature + " > " + threshold,
                  node.above()));
    }
    return new Content.Tree(
        condition, node.predicted(), Figures.count(node.rows(), "row"), branches);
  }
}
