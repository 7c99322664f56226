package dev.sparkpricing.pipeline.train.blend;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.Importances;
import dev.sparkpricing.model.blend.Lesson;
import dev.sparkpricing.model.blend.Slots;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Boosting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One way to grow trees. */
record Recipe(String name, Footing footing, Map<String, Object> parameters) {
  /** Above this many rows, deeper trees still have enough in each leaf. */
  private static final int MANY_ROWS = 10_000;

  private static final int SEARCHED = 9;
  private static final int SHARD_ROUNDS = 600;

  /** How much the trees take from the ridge regression. None is best on all data. */
  enum Footing {
    /** Its terms for text and lists, as features. */
    TERMS("trees with terms"),
    /** Those too, and they learn what the line gets wrong. */
    LINE("trees on the line"),
    NONE("trees");

    private final String label;

    Footing(String label) {
      this.label = label;
    }
  }

  /** The likeliest to help come first, since a time budget cuts off the rest. */
  static List<Recipe> of(Training.Effort effort, int rows, int seed) {
    int depth = rows > MANY_ROWS ? 7 : 5;
    if (effort == Training.Effort.FAST) {
      return List.of(
          new Recipe(
              Footing.TERMS.label,
              Footing.TERMS,
              Map.of(
                  "eta",
                  0.12,
                  "max_depth",
                  depth - 1,
                  "max_bin",
                  64,
                  Boosting.PATIENCE,
                  20,
                  "seed",
                  seed)));
    }
    SplittableRandom random = new SplittableRandom(seed);
    List<Recipe> recipes = new ArrayList<>();
    for (Footing footing : Footing.values()) {
      recipes.add(
          new Recipe(
              footing.label,
              footing,
              Map.of(
                  "max_depth",
                  footing == Footing.NONE ? depth : depth - 1,
                  "seed",
                  random.nextInt(1 << 30))));
    }
    for (int i = 0; effort == Training.Effort.BEST && i < SEARCHED; i++) {
      Footing footing = Footing.values()[i % Footing.values().length];
      recipes.add(
          new Recipe(
              footing.label + " " + (2 + i / Footing.values().length),
              footing,
              Map.of(
                  "eta",
                  0.025,
                  Boosting.PATIENCE,
                  80,
                  "max_depth",
                  depth + random.nextInt(-2, 3),
                  "min_child_weight",
                  1 << random.nextInt(5),
                  "lambda",
                  1 << random.nextInt(6),
                  "subsample",
                  random.nextInt(5, 10) / 10.0,
                  "colsample_bytree",
                  random.nextInt(3, 13) / 20.0,
                  "seed",
                  random.nextInt(1 << 30))));
    }
    return recipes;
  }

  /**
   * For one of several waves of shards, which share a fixed number of trees so that neither the
   * model nor the time to score a row grows with the data.
   */
  Recipe forWave(int wave, int waves) {
    Map<String, Object> changed = new TreeMap<>(parameters);
    changed.put(Boosting.ROUNDS, (SHARD_ROUNDS - 1) / waves + 1);
    changed.put("base_score", 0);
    changed.put("seed", wave);
    return new Recipe("shards", Footing.LINE, changed);
  }

  boolean onLine() {
    return footing == Footing.LINE;
  }

  /** The line's log prices are out of fold. */
  Lesson lesson(TrainingRows rows, Slots slots, double[] line) {
    double[] left =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> rows.logPrices()[row] - line[row])
            .toArray();
    Map<String, Object> all =
        new TreeMap<>(
            Map.of(
                Boosting.ROUNDS,
                2000,
                Boosting.PATIENCE,
                50,
                "eta",
                0.04,
                "subsample",
                0.8,
                "colsample_bytree",
                0.4,
                "lambda",
                5,
                "min_child_weight",
                3,
                "max_bin",
                128));
    // Errors beyond the line's usual one count by their size, not by its square. That loss is
    // nearly flat far out, so a step must be bounded.
    all.putAll(
        Map.of(
            "objective",
            "reg:pseudohubererror",
            "eval_metric",
            "mae",
            "max_delta_step",
            0.5,
            "huber_slope",
            Math.max(0.02, Arrays.stream(left).map(Math::abs).average().orElseThrow())));
    all.putAll(parameters);
    int[] features = footing == Footing.NONE ? slots.plain() : slots.rich();
    all.computeIfPresent(
        "colsample_bytree",
        (name, share) -> Boosting.shareOfFeatures((Double) share, features.length));
    return new Lesson(features, onLine() ? left : rows.logPrices(), all, Importances.ROWS);
  }
}
