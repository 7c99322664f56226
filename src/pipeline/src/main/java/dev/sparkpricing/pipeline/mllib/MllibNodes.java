package dev.sparkpricing.pipeline.mllib;

import dev.sparkpricing.model.forest.GrownTree;
import dev.sparkpricing.model.forest.Impurity;
import java.util.Arrays;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.LeafNode;
import org.apache.spark.ml.tree.Node;
import org.apache.spark.mllib.tree.impurity.EntropyCalculator;
import org.apache.spark.mllib.tree.impurity.GiniCalculator;
import org.apache.spark.mllib.tree.impurity.ImpurityCalculator;
import org.apache.spark.mllib.tree.impurity.VarianceCalculator;

/**
 * Makes MLlib's nodes of a grown tree.
 *
 * @param prune whether two leaves with one prediction become one leaf
 */
record MllibNodes(Impurity impurity, boolean prune) implements GrownTree.Visitor<Node> {
  @Override
  public Node leaf(double[] sums) {
    ImpurityCalculator statistics = statistics(sums);
    return new LeafNode(statistics.predict(), statistics.calculate(), statistics);
  }

  @Override
  public Node fork(double[] sums, GrownTree.Split split, Node left, Node right) {
    if (prune
        && left instanceof LeafNode
        && right instanceof LeafNode
        && left.prediction() == right.prediction()) {
      return leaf(sums);
    }
    ImpurityCalculator statistics = statistics(sums);
    return new InternalNode(
        statistics.predict(),
        statistics.calculate(),
        split.gain(),
        left,
        right,
        new ContinuousSplit(split.feature(), split.threshold()),
        statistics);
  }

  private ImpurityCalculator statistics(double[] sums) {
    long rows = (long) sums[Impurity.ROWS];
    double[] own =
        Arrays.copyOfRange(
            sums, impurity == Impurity.VARIANCE ? Impurity.WEIGHT : Impurity.LABELS, sums.length);
    return switch (impurity) {
      case VARIANCE -> new VarianceCalculator(own, rows);
      case GINI -> new GiniCalculator(own, rows);
      case ENTROPY -> new EntropyCalculator(own, rows);
    };
  }
}
