package dev.sparkpricing.pipeline.predict;

import dev.sparkpricing.model.explain.TreeShap;
import dev.sparkpricing.model.price.Predictor;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.AFTSurvivalRegressionModel;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.GBTRegressionModel;
import org.apache.spark.ml.regression.GeneralizedLinearRegressionModel;
import org.apache.spark.ml.regression.IsotonicRegressionModel;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.regression.RandomForestRegressionModel;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;

/** One of MLlib's regression models. */
public record MllibPredictor(ToDoubleFunction<double[]> output, Function<double[], Parts> explain)
    implements Predictor {
  /**
   * For a stage of any algorithm that a candidate can name.
   *
   * @param typical each feature's median, which lines and curves measure a listing against
   */
  public static MllibPredictor of(Transformer stage, double[] typical) {
    if (stage instanceof IsotonicRegressionModel curve) {
      int feature = curve.getFeatureIndex();
      return new MllibPredictor(
          row -> curve.predict(row[feature]),
          row -> {
            double[] parts = new double[row.length];
            parts[feature] = curve.predict(row[feature]) - curve.predict(typical[feature]);
            return new Parts(curve.predict(typical[feature]), parts);
          });
    }
    if (stage instanceof LinearRegressionModel line) {
      return ofLine(line::predict, line.coefficients(), typical);
    }
    if (stage instanceof GeneralizedLinearRegressionModel line) {
      return ofLine(line::predict, line.coefficients(), typical);
    }
    if (stage instanceof AFTSurvivalRegressionModel line) {
      return ofLine(line::predict, line.coefficients(), typical);
    }
    if (stage instanceof RandomForestRegressionModel forest) {
      return ofTrees(forest::predict, forest.trees(), tree -> 1.0 / forest.getNumTrees());
    }
    if (stage instanceof GBTRegressionModel boosted) {
      return ofTrees(boosted::predict, boosted.trees(), tree -> boosted.treeWeights()[tree]);
    }
    DecisionTreeRegressionModel tree = (DecisionTreeRegressionModel) stage;
    return ofTrees(tree::predict, new DecisionTreeRegressionModel[] {tree}, only -> 1);
  }

  @Override
  public double[] outputs(List<double[]> rows) {
    return rows.stream().mapToDouble(output).toArray();
  }

  @Override
  public List<Parts> parts(List<double[]> rows) {
    return rows.stream().map(explain).toList();
  }

  private static MllibPredictor ofLine(
      ToDoubleFunction<Vector> model, Vector coefficients, double[] typical) {
    double base = model.applyAsDouble(Vectors.dense(typical));
    double[] slopes = coefficients.toArray();
    return new MllibPredictor(
        row -> model.applyAsDouble(Vectors.dense(row)),
        row ->
            new Parts(
                base,
                IntStream.range(0, row.length)
                    .mapToDouble(i -> slopes[i] * (row[i] - typical[i]))
                    .toArray()));
  }

  private static MllibPredictor ofTrees(
      ToDoubleFunction<Vector> model,
      DecisionTreeRegressionModel[] trees,
      IntToDoubleFunction weights) {
    List<TreeShap> explainers =
        Stream.of(trees).map(tree -> new TreeShap(copy(tree.rootNode()))).toList();
    return new MllibPredictor(
        row -> model.applyAsDouble(Vectors.dense(row)),
        row -> {
          double[] values = new double[row.length];
          for (int tree = 0; tree < trees.length; tree++) {
            explainers.get(tree).add(row, weights.applyAsDouble(tree), values);
          }
          return Parts.of(model.applyAsDouble(Vectors.dense(row)), values);
        });
  }

  private static TreeShap.Node copy(Node node) {
    double rows = node.impurityStats().count();
    return node instanceof InternalNode fork
        ? new TreeShap.Fork(
            rows,
            fork.split().featureIndex(),
            row -> fork.split().shouldGoLeft(Vectors.dense(row)),
            copy(fork.leftChild()),
            copy(fork.rightChild()))
        : new TreeShap.Leaf(rows, node.prediction());
  }
}
