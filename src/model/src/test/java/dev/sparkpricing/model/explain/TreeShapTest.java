package dev.sparkpricing.model.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;

class TreeShapTest {
  private static final int WIDTH = 5;

  private final Random random = new Random(1);

  @Test
  void equalsTheSumOverAllCoalitions() {
    for (int round = 0; round < 100; round++) {
      TreeShap.Node tree = grow(random.nextInt(8), 1000);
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
                weight * (mean(tree, row, known | 1 << feature) - mean(tree, row, known));
          }
        }
      }
      double[] values = new double[WIDTH];
      new TreeShap(tree).add(row, 1, values);

      assertThat(values).containsExactly(expected, within(1e-10));
    }
  }

  private TreeShap.Node grow(int depth, double rows) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return new TreeShap.Leaf(rows, random.nextGaussian());
    }
    int feature = random.nextInt(WIDTH);
    double cut = random.nextDouble(0.05, 0.95);
    return new TreeShap.Fork(
        rows,
        feature,
        row -> row[feature] < cut,
        grow(depth - 1, rows * cut),
        grow(depth - 1, rows * (1 - cut)));
  }

  private static double mean(TreeShap.Node node, double[] row, int known) {
    if (!(node instanceof TreeShap.Fork fork)) {
      return ((TreeShap.Leaf) node).value();
    }
    double left =
        (known >> fork.feature() & 1) == 0
            ? fork.left().rows() / fork.rows()
            : fork.goesLeft().test(row) ? 1 : 0;
    return left * mean(fork.left(), row, known) + (1 - left) * mean(fork.right(), row, known);
  }
}
