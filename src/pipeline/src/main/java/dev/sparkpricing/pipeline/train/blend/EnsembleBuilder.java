package dev.sparkpricing.pipeline.train.blend;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.EnsembleSelection;
import dev.sparkpricing.model.blend.LinearModel;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.blend.ShapImportances;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.store.result.BlendReport;
import dev.sparkpricing.store.result.Weight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds the blend: keeps the parts so far, and weighs them and the linear model by ensemble
 * selection.
 */
final class EnsembleBuilder {
  private final BaseModel base;
  private final DoubleBinaryOperator loss;
  private final List<Weighed> tried = new ArrayList<>();
  private final List<BlendReport.Part> dropped = new ArrayList<>();

  /** Trees that learned what the weighed parts get wrong, and so are not weighed against them. */
  private final List<Weighed> onTop = new ArrayList<>();

  private double lineWeight = 1;

  /** A part, with each training row's log price out of fold. */
  private record Weighed(BlendPart part, double[] outputs, double weight) {}

  EnsembleBuilder(BaseModel base, Training.Metric metric) {
    this.base = base;
    loss = Scores.loss(metric)::ofLogs;
  }

  void add(BlendPart part) {
    double[] own = part.outputs();
    tried.add(
        new Weighed(
            part,
            IntStream.range(0, own.length)
                .mapToDouble(row -> own[row] + (part.onLine() ? base.lineOutputs()[row] : 0))
                .toArray(),
            0));
  }

  /** Parts that earn no weight are let go, which bounds the driver's memory in a long search. */
  void weigh() {
    double[] found =
        EnsembleSelection.weights(
            base.rows(),
            Stream.concat(Stream.of(base.lineOutputs()), tried.stream().map(Weighed::outputs))
                .toList(),
            loss);
    lineWeight = found[0];
    for (int i = tried.size() - 1; i >= 0; i--) {
      tried.set(i, new Weighed(tried.get(i).part, tried.get(i).outputs, found[i + 1]));
      if (found[i + 1] == 0) {
        dropped.add(report(tried.remove(i)));
      }
    }
  }

  /**
   * Adds the mean of some sets of trees that correct the blend as it is, after the last {@link
   * #weigh}. Returns false, and lets them go, if they do not help out of fold.
   */
  boolean correct(List<BlendPart> slices) {
    double before = totalLoss();
    int earlier = onTop.size();
    slices.forEach(trees -> onTop.add(new Weighed(trees, trees.outputs(), 1.0 / slices.size())));
    boolean helps = totalLoss() < before;
    if (!helps) {
      onTop.subList(earlier, onTop.size()).clear();
    }
    return helps;
  }

  private double totalLoss() {
    double[] outputs = outputs();
    TrainingRows rows = base.rows();
    return IntStream.range(0, rows.size())
        .mapToDouble(
            row -> rows.weights()[row] * loss.applyAsDouble(rows.logPrices()[row], outputs[row]))
        .sum();
  }

  /** Each training row's log price, out of fold and without the offsets. */
  double[] outputs() {
    double[] sums = Arrays.stream(base.lineOutputs()).map(output -> lineWeight * output).toArray();
    all().forEach(one -> Arrays.setAll(sums, row -> sums[row] + one.weight * one.outputs[row]));
    return sums;
  }

  Blend blend(Member difficulty) {
    Blend blend = new Blend(line(), List.of(), difficulty);
    for (Weighed one : all()) {
      blend = one.part.addTo(blend, one.weight);
    }
    return blend;
  }

  BlendRecipe recipe() {
    return new BlendRecipe(
        lineWeight
            + tried.stream().filter(one -> one.part.onLine()).mapToDouble(Weighed::weight).sum(),
        tried.stream().map(one -> new BlendRecipe.Part(one.part.recipe(), one.weight)).toList());
  }

  private LinearModel line() {
    return recipe().line(base.line(), base.layout());
  }

  List<Weight> importances() {
    ShapImportances sums = new ShapImportances(base.rows(), base.layout(), line());
    all().forEach(one -> one.part.explain(sums, one.weight));
    return Weight.ranked(sums.columns(), sums.shares());
  }

  List<BlendReport.Part> parts() {
    List<BlendReport.Part> parts = new ArrayList<>();
    parts.add(
        new BlendReport.Part(
            "line",
            lineWeight,
            base.score(base.lineOutputs(), fold -> true),
            Map.of(),
            List.of(),
            0));
    tried.forEach(one -> parts.add(report(one)));
    parts.addAll(dropped);
    return parts;
  }

  private List<Weighed> all() {
    return Stream.concat(tried.stream(), onTop.stream()).toList();
  }

  private BlendReport.Part report(Weighed one) {
    return one.part.report(one.weight, base.score(one.outputs, fold -> true));
  }
}
