package dev.sparkpricing.model.regressors;

import dev.sparkpricing.model.explain.BinaryTrees;
import dev.sparkpricing.model.explain.TreeShap;
import dev.sparkpricing.model.price.Predictor;
import java.util.List;
import java.util.function.Function;

/** A weighted sum of regression trees: a decision tree, a random forest or boosted trees. */
public record WeightedTrees(List<Tree> trees) implements Regressor {
  /**
   * One tree, whose root is node 0. A row goes left if its feature is at most the condition.
   *
   * @param children each node's left child, which the right one follows; -1 for a leaf
   * @param conditions a leaf's is its value
   */
  public record Tree(
      double weight,
      int depth,
      int[] children,
      int[] features,
      double[] conditions,
      double[] covers)
      implements BinaryTrees {
    @Override
    public boolean isLeaf(int node) {
      return children[node] < 0;
    }

    @Override
    public int left(int node) {
      return children[node];
    }

    @Override
    public int right(int node) {
      return children[node] + 1;
    }

    @Override
    public int feature(int node) {
      return features[node];
    }

    @Override
    public int input(int node) {
      return features[node];
    }

    @Override
    public double limit(int node) {
      return Math.nextUp(conditions[node]);
    }

    @Override
    public double cover(int node) {
      return covers[node];
    }

    @Override
    public double value(int leaf) {
      return conditions[leaf];
    }

    private boolean goesLeft(int node, double[] row) {
      return row[features[node]] <= conditions[node];
    }
  }

  @Override
  public double predict(double[] row) {
    double sum = 0;
    for (Tree tree : trees) {
      int node = 0;
      while (!tree.isLeaf(node)) {
        node = tree.goesLeft(node, row) ? tree.left(node) : tree.right(node);
      }
      sum += tree.weight() * tree.value(node);
    }
    return sum;
  }

  @Override
  public Function<double[], Predictor.Parts> explainer(double[] typical) {
    TreeShap shap =
        new TreeShap(
            trees.stream().map(tree -> new TreeShap.Term(tree, 0, tree.weight())).toList());
    return row -> {
      double[] values = new double[row.length];
      shap.explain(row, 1, values);
      return Predictor.Parts.of(predict(row), values);
    };
  }
}
