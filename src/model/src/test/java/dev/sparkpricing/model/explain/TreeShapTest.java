package dev.sparkpricing.model.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.model.regressors.WeightedTrees;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;

class TreeShapTest {
  private static final int WIDTH = 5;

  private final Random random = new Random(1);

  @Test
  void equalsTheSumOverAllCoalitions() {
    for (int round = 0; round < 100; round++) {
      int depth = random.nextInt(12);
      WeightedTrees.Tree tree = grow(depth);
      double[] row = random.doubles(WIDTH).toArray();
      double[] expected = new double[WIDTH];
      for (int known = 0; known < 1 << WIDTH; known++) {
        for (int feature = 0; feature < WIDTH; feature++) {
          if ((known >> feature & 1) == 0) {
            double weight =
                1.0
                    / WIDTH
                    / CombinatoricsUtils.binomialCoefficient(WIDTH - 1, Integer.bitCount(known));
            expected[feature] +=
                weight * (mean(tree, 0, row, known | 1 << feature) - mean(tree, 0, row, known));
          }
        }
      }
      double[] values = new double[WIDTH];
      new TreeShap(List.of(new TreeShap.Term(tree, 0, 1))).explain(row, 1, values);
      assertThat(values).containsExactly(expected, within(1e-10));
    }
  }

  /** Laid out as a heap. */
  private WeightedTrees.Tree grow(int depth) {
    int size = (2 << depth) - 1;
    int[] children = new int[size];
    double[] conditions = new double[size];
    double[] covers = new double[size];
    covers[0] = 1000;
    for (int node = 0; node < size; node++) {
      boolean leaf = node >= size / 2 || random.nextInt(6) == 0;
      children[node] = leaf ? -1 : 2 * node + 1;
      conditions[node] = leaf ? random.nextGaussian() : random.nextDouble(0.05, 0.95);
      if (!leaf) {
        covers[2 * node + 1] = covers[node] * conditions[node];
        covers[2 * node + 2] = covers[node] * (1 - conditions[node]);
      }
    }
    return new WeightedTrees.Tree(
        1, depth, children, random.ints(size, 0, WIDTH).toArray(), conditions, covers);
  }

  private static double mean(WeightedTrees.Tree tree, int node, double[] row, int known) {
    if (tree.isLeaf(node)) {
      return tree.value(node);
    }
    double left =
        (known >> tree.feature(node) & 1) == 0
            ? tree.cover(tree.left(node)) / tree.cover(node)
            : row[tree.feature(node)] < tree.conditions()[node] ? 1 : 0;
    return left * mean(tree, tree.left(node), row, known)
        + (1 - left) * mean(tree, tree.right(node), row, known);
  }
}
