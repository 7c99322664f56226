package dev.sparkpricing.pipeline.train.blend;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Importances;
import dev.sparkpricing.model.blend.Lesson;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.blend.Mixing;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.pipeline.mllib.Weight;
import dev.sparkpricing.pipeline.session.Seconds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trees that have been grown so far, and the weights that suit them and the line. */
final class Mixture {
  private final Groundwork ground;
  private final DoubleBinaryOperator loss;
  private final List<Grown> tried = new ArrayList<>();
  private final List<BlendReport.Part> dropped = new ArrayList<>();

  /** Trees that learned what the weighed ones get wrong, and so count in full. */
  private final List<Grown> onTop = new ArrayList<>();

  /** The line's, and then one for each of {@link #tried}. */
  private double[] weights = {1};

  private record Grown(
      Recipe recipe, Lesson lesson, List<Lesson.Learned> folds, double[] outputs) {}

  Mixture(Groundwork ground, Training.Metric metric) {
    this.ground = ground;
    loss =
        switch (metric) {
          case LOG_MAE -> (actual, predicted) -> Math.abs(actual - predicted);
          case MAE -> (actual, predicted) -> Math.abs(Math.exp(actual) - Math.exp(predicted));
          case RMSE, R2 ->
              (actual, predicted) -> Math.pow(Math.exp(actual) - Math.exp(predicted), 2);
        };
  }

  void add(Recipe recipe, Lesson lesson, List<Lesson.Learned> folds) {
    double[] outputs = Lesson.outOfFold(ground.rows(), folds);
    if (recipe.onLine()) {
      Arrays.setAll(outputs, row -> outputs[row] + ground.lineOutputs()[row]);
    }
    tried.add(new Grown(recipe, lesson, folds, outputs));
  }

  /** Trees that earn no weight are let go, which bounds the driver's memory in a long search. */
  void weigh() {
    double[] found =
        Mixing.weights(
            ground.rows(),
            Stream.concat(Stream.of(ground.lineOutputs()), tried.stream().map(Grown::outputs))
                .toList(),
            loss);
    for (int i = tried.size() - 1; i >= 0; i--) {
      if (found[i + 1] == 0) {
        dropped.add(report(tried.remove(i), 0));
      }
    }
    weights =
        IntStream.range(0, found.length)
            .filter(i -> i == 0 || found[i] > 0)
            .mapToDouble(i -> found[i])
            .toArray();
  }

  /**
   * Adds trees that correct the blend as it is, after the last {@link #weigh}. Returns false, and
   * lets them go, if they do not help out of fold.
   */
  boolean correct(Recipe recipe, Lesson lesson, List<Lesson.Learned> folds) {
    double before = totalLoss();
    onTop.add(new Grown(recipe, lesson, folds, Lesson.outOfFold(ground.rows(), folds)));
    boolean helps = totalLoss() < before;
    if (!helps) {
      onTop.remove(onTop.size() - 1);
    }
    return helps;
  }

  private double totalLoss() {
    double[] outputs = outputs();
    TrainingRows rows = ground.rows();
    return IntStream.range(0, rows.size())
        .mapToDouble(
            row -> rows.weights()[row] * loss.applyAsDouble(rows.logPrices()[row], outputs[row]))
        .sum();
  }

  /** Each training row's log price, out of fold. */
  double[] outputs() {
    double[] sums =
        Arrays.stream(ground.lineOutputs()).map(output -> weights[0] * output).toArray();
    List<Grown> all = all();
    for (int i = 0; i < all.size(); i++) {
      for (int row = 0; row < sums.length; row++) {
        sums[row] += weight(i) * all.get(i).outputs()[row];
      }
    }
    return sums;
  }

  Blend blend(Member difficulty) {
    return new Blend(
        line(), IntStream.range(0, all().size()).mapToObj(this::member).toList(), difficulty);
  }

  List<Weight> importances() {
    Importances sums = new Importances(ground.rows(), ground.slots(), line());
    IntStream.range(0, all().size()).forEach(i -> sums.add(member(i), all().get(i).folds()));
    return Weight.ranked(sums.columns(), sums.shares());
  }

  List<BlendReport.Part> parts() {
    List<BlendReport.Part> parts = new ArrayList<>();
    parts.add(
        new BlendReport.Part(
            "line",
            weights[0],
            ground.score(ground.lineOutputs(), fold -> true),
            Map.of(),
            List.of(),
            0));
    IntStream.range(0, tried.size()).forEach(i -> parts.add(report(tried.get(i), weights[i + 1])));
    parts.addAll(dropped);
    return parts;
  }

  /** Trees that stand on the line bring it along. */
  private Line line() {
    return ground
        .line()
        .times(
            IntStream.range(0, weights.length)
                .filter(i -> i == 0 || tried.get(i - 1).recipe().onLine())
                .mapToDouble(i -> weights[i])
                .sum());
  }

  private Member member(int index) {
    Grown grown = all().get(index);
    return Member.of(grown.lesson(), weight(index), grown.folds());
  }

  private List<Grown> all() {
    return Stream.concat(tried.stream(), onTop.stream()).toList();
  }

  private double weight(int index) {
    return index < tried.size() ? weights[index + 1] : 1;
  }

  private BlendReport.Part report(Grown grown, double weight) {
    return new BlendReport.Part(
        grown.recipe().name(),
        weight,
        ground.score(grown.outputs(), fold -> true),
        grown.lesson().parameters(),
        grown.folds().stream().map(fold -> fold.trees().rounds()).toList(),
        Seconds.rounded(grown.folds().stream().mapToDouble(Lesson.Learned::seconds).sum()));
  }
}
