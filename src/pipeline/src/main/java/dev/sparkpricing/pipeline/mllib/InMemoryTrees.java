package dev.sparkpricing.pipeline.mllib;

import dev.sparkpricing.model.forest.Forest;
import dev.sparkpricing.model.forest.ForestSettings;
import dev.sparkpricing.model.forest.GrownTree;
import dev.sparkpricing.model.forest.Impurity;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.Classifier;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.RandomForestRegressionModel;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.ml.tree.Node;

/**
 * Fits one of MLlib's trees or forests in one Spark job, where each task has all the rows and grows
 * whole trees. The estimator itself takes a job and a shuffle for each level.
 */
record InMemoryTrees(Estimator<?> estimator, TrainingTable table) {
  /** Each task bins the rows first, which costs about as much as a few trees. */
  private static final int TREES_IN_A_TASK = 10;

  static boolean takes(Estimator<?> estimator) {
    boolean trees =
        estimator instanceof DecisionTreeRegressor
            || estimator instanceof DecisionTreeClassifier
            || estimator instanceof RandomForestRegressor
            || estimator instanceof RandomForestClassifier;
    return trees && Parameters.get(estimator, "maxBins", 0) <= ForestSettings.MOST_BINS;
  }

  Model<?> fit() {
    int width = table.width();
    String uid = estimator.uid();
    int classes = estimator instanceof Classifier<?, ?, ?> ? table.classes() : 0;
    Stream<Node> roots = grow(classes);
    if (estimator instanceof DecisionTreeRegressor) {
      return configured(new DecisionTreeRegressionModel(uid, roots.toList().get(0), width));
    }
    if (estimator instanceof RandomForestRegressor) {
      DecisionTreeRegressionModel[] trees =
          roots
              .map(root -> configured(new DecisionTreeRegressionModel(root, width)))
              .toArray(DecisionTreeRegressionModel[]::new);
      return configured(new RandomForestRegressionModel(uid, trees, width));
    }
    if (estimator instanceof DecisionTreeClassifier) {
      return configured(
          new DecisionTreeClassificationModel(uid, roots.toList().get(0), width, classes));
    }
    DecisionTreeClassificationModel[] trees =
        roots
            .map(root -> configured(new DecisionTreeClassificationModel(root, width, classes)))
            .toArray(DecisionTreeClassificationModel[]::new);
    return configured(new RandomForestClassificationModel(uid, trees, width, classes));
  }

  private Stream<Node> grow(int classes) {
    int trees = get("numTrees", 1);
    ForestSettings settings = settings(trees, classes);
    MllibNodes nodes = new MllibNodes(settings.impurity(), get("pruneTree", true));
    int tasks = table.tasksFor(1 + (trees - 1) / TREES_IN_A_TASK);
    List<List<GrownTree>> grown =
        table.inTasks(
            tasks,
            (rows, task) ->
                Forest.grow(rows, settings, trees * task / tasks, trees * (task + 1) / tasks));
    return grown.stream().flatMap(List::stream).map(tree -> tree.accept(nodes));
  }

  /** A lone tree's estimator lacks the parameters of sampling. */
  private ForestSettings settings(int trees, int classes) {
    Impurity impurity = Impurity.valueOf(get("impurity", "").toUpperCase(Locale.ROOT));
    boolean regression = impurity == Impurity.VARIANCE;
    String features = get("featureSubsetStrategy", "all").toLowerCase(Locale.ROOT);
    if (features.equals("auto")) {
      features = trees == 1 ? "all" : regression ? "onethird" : "sqrt";
    }
    return new ForestSettings(
        impurity,
        classes,
        get("maxBins", 0),
        new ForestSettings.Limits(
            get("maxDepth", 0),
            get("minInstancesPerNode", 1),
            get("minWeightFractionPerNode", 0.0),
            get("minInfoGain", 0.0)),
        new ForestSettings.Sampling(
            get("subsamplingRate", 1.0),
            get("bootstrap", false),
            featureCount(features, table.width()),
            get("seed", 0L)));
  }

  /** As MLlib reads a strategy: a name, a count, or a share with a decimal point. */
  static int featureCount(String strategy, int width) {
    double count =
        switch (strategy) {
          case "all" -> width;
          case "sqrt" -> Math.sqrt(width);
          case "log2" -> Math.log(width) / Math.log(2);
          case "onethird" -> width / 3.0;
          default -> Double.parseDouble(strategy) * (strategy.matches("\\+?\\d+") ? 1 : width);
        };
    return (int) Math.min(width, Math.max(1, Math.ceil(count)));
  }

  private <T> T get(String name, T otherwise) {
    return Parameters.get(estimator, name, otherwise);
  }

  private <M extends Model<?>> M configured(M model) {
    return estimator.copyValues(model, ParamMap.empty());
  }
}
