package dev.sparkpricing.pipeline.train.blend;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.BoosterTask;
import dev.sparkpricing.model.blend.FeatureLayout;
import dev.sparkpricing.model.blend.ShapImportances;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.BoosterParameters;
import dev.sparkpricing.model.boosting.Boosting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One booster's hyperparameters, and how it uses the linear model.
 *
 * @param slope of the loss, in usual errors. A smaller is nearer to the absolute error, and pays
 *     only with small steps and ample rows
 */
record BoosterConfig(
    String name, BoosterVariant variant, double slope, BoosterParameters parameters) {

  private static final int SHARD_ROUNDS = 900;

  private static final double SHARD_STEP = 0.06;

  /** How much the trees take from the ridge regression. None is best on all data. */
  enum BoosterVariant {
    /** Its terms for text and lists, as features. */
    TERMS("trees with terms"),
    /** Those too, and they learn the linear model's residuals. */
    LINE("trees on the line"),
    NONE("trees");

    private final String label;

    BoosterVariant(String label) {
      this.label = label;
    }
  }

  /** The likeliest to help come first, since a time budget cuts off the rest. */
  static List<BoosterConfig> of(Training.Effort effort, BaseModel base, int seed) {
    int depth = BoosterParameters.depthFor(base.rows().size());
    if (effort == Training.Effort.FAST) {
      return List.of(
          new BoosterConfig(
              BoosterVariant.TERMS.label,
              BoosterVariant.TERMS,
              1,
              BoosterParameters.NONE
                  .eta(0.12)
                  .maxDepth(depth - 1)
                  .maxBin(64)
                  .patience(20)
                  .seed(seed)));
    }
    double slope = base.hasAmpleRows() ? 0.5 : 1;
    SplittableRandom random = new SplittableRandom(seed);
    List<BoosterConfig> configs = new ArrayList<>();
    for (BoosterVariant variant : BoosterVariant.values()) {
      configs.add(
          new BoosterConfig(
              variant.label,
              variant,
              slope,
              BoosterParameters.NONE
                  .maxDepth(variant == BoosterVariant.NONE ? depth : depth - 1)
                  .seed(random.nextInt(1 << 30))));
    }
    if (effort == Training.Effort.BEST) {
      // Like a forest's: each split chooses among few features, so the trees differ more.
      configs.add(
          new BoosterConfig(
              "deep trees",
              BoosterVariant.NONE,
              slope,
              BoosterParameters.NONE
                  .maxDepth(depth + 3)
                  .minChildWeight(1)
                  .colsampleByTree(0.7)
                  .with("colsample_bynode", 0.2)
                  .seed(random.nextInt(1 << 30))));
    }
    return configs;
  }

  /**
   * For one of several waves of shards, which share a fixed number of trees so that neither the
   * model nor the time to score a row grows with the data. The shards' size follows the sample's,
   * and large ones can fill more and larger leaves.
   */
  BoosterConfig forWave(int wave, int waves, double weightOfASlice, int sampleRows) {
    return new BoosterConfig(
        "shards",
        BoosterVariant.LINE,
        1,
        parameters
            .eta(SHARD_STEP / weightOfASlice)
            .maxDepth(BoosterParameters.depthFor(sampleRows) + 1)
            .colsampleByTree(0.7)
            .maxBin(256)
            .minChildWeight(Math.max(1, sampleRows / 2500))
            .patience(20)
            .rounds((int) Math.ceil(SHARD_ROUNDS * weightOfASlice / waves))
            .with("base_score", 0)
            .seed(wave));
  }

  /** Larger steps, and so fewer trees to walk for every row, where shards will add the detail. */
  BoosterConfig beforeShards() {
    return parameters.values().containsKey("eta")
        ? this
        : new BoosterConfig(name, variant, 1, parameters.eta(0.1).patience(20));
  }

  boolean onLine() {
    return variant == BoosterVariant.LINE;
  }

  /** The linear model's log prices must be out of fold. */
  BoosterTask task(TrainingRows rows, FeatureLayout layout, double[] line) {
    double[] left =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> rows.logPrices()[row] - line[row])
            .toArray();
    double usualError = Arrays.stream(left).map(Math::abs).average().orElseThrow();
    int[] features = variant == BoosterVariant.NONE ? layout.plain() : layout.rich();
    // The pseudo-Huber loss is nearly flat far out, so a step must be bounded.
    Map<String, Object> all =
        new TreeMap<>(
            BoosterParameters.DEFAULTS
                .eta(0.04)
                .colsampleByTree(0.4)
                .minChildWeight(3)
                .maxBin(128)
                .pseudoHuber(Math.max(0.02, slope * usualError))
                .with("max_delta_step", 0.5)
                .monotone(layout.directions(features))
                .with(parameters)
                .values());
    all.computeIfPresent(
        "colsample_bytree",
        (name, share) -> Boosting.shareOfFeatures((Double) share, features.length));
    return new BoosterTask(features, onLine() ? left : rows.logPrices(), all, ShapImportances.ROWS);
  }
}
