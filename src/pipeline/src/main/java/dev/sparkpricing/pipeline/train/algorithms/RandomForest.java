package dev.sparkpricing.pipeline.train.algorithms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.store.result.Explanation;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.RandomForestRegressionModel;
import org.apache.spark.ml.regression.RandomForestRegressor;

/** The average of trees that each see other rows and features. */
final class RandomForest extends NestedTrees<RandomForestRegressionModel> {
  private static final String TREES = "numTrees";

  RandomForest() {
    super(DEPTH, TREES);
  }

  @Override
  RandomForestRegressor estimator() {
    return new RandomForestRegressor();
  }

  /** MLlib gives a lone tree all the features, so it is not the first tree of a forest. */
  @Override
  public Object shared(Map<String, JsonNode> point) {
    return List.of(super.shared(point), size(point, TREES, 0) == 1);
  }

  @Override
  ToDoubleFunction<Vector> predictor(
      RandomForestRegressionModel model, Map<String, JsonNode> point) {
    int depth = size(point, DEPTH, model.getMaxDepth());
    List<DecisionTreeRegressionModel> trees =
        List.of(model.trees()).subList(0, size(point, TREES, model.trees().length));
    return features -> {
      double sum = 0;
      for (DecisionTreeRegressionModel tree : trees) {
        sum += predict(tree.rootNode(), features, depth);
      }
      return sum / trees.size();
    };
  }

  @Override
  Explanation explain(RandomForestRegressionModel model, Problem problem) {
    return Explanation.ofShares(model.featureImportances().toArray(), problem.encoder().names());
  }
}
