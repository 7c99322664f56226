package dev.sparkpricing.model.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Exact SHAP values of one regression tree, where an unknown feature follows both branches in the
 * proportion of the training rows. For each leaf, the sum over coalitions is the integral of a
 * polynomial, which Gauss's rule gives exactly.
 */
public final class TreeShap {
  /** A part of a tree. */
  public sealed interface Node {
    /** The weight of the training rows that reach it. */
    double rows();
  }

  /** An end of it. */
  public record Leaf(double rows, double value) implements Node {}

  /** A question about one feature. */
  public record Fork(double rows, int feature, Predicate<double[]> goesLeft, Node left, Node right)
      implements Node {}

  /**
   * What a path asks of one feature.
   *
   * @param share of the rows that pass
   * @param passes 1 if this row does, or else 0
   */
  private record Test(int feature, double share, double passes) {
    double at(double known) {
      return share * (1 - known) + passes * known;
    }
  }

  private final Node root;
  private final GaussIntegrator rule;

  public TreeShap(Node root) {
    this.root = root;
    rule = new GaussIntegratorFactory().legendre(depth(root) / 2 + 1, 0, 1);
  }

  /** Adds each feature's value, times a weight. */
  public void add(double[] row, double weight, double[] values) {
    visit(root, List.of(), row, weight, values);
  }

  private void visit(Node node, List<Test> path, double[] row, double weight, double[] values) {
    if (node instanceof Fork fork) {
      boolean left = fork.goesLeft().test(row);
      double rows = fork.left().rows() + fork.right().rows();
      visit(
          fork.left(),
          with(path, new Test(fork.feature(), fork.left().rows() / rows, left ? 1 : 0)),
          row,
          weight,
          values);
      visit(
          fork.right(),
          with(path, new Test(fork.feature(), fork.right().rows() / rows, left ? 0 : 1)),
          row,
          weight,
          values);
      return;
    }
    for (int point = 0; point < rule.getNumberOfPoints(); point++) {
      double known = rule.getPoint(point);
      double reach = weight * ((Leaf) node).value() * rule.getWeight(point);
      for (Test test : path) {
        reach *= test.at(known);
      }
      for (Test test : path) {
        values[test.feature()] +=
            reach == 0 ? 0 : reach / test.at(known) * (test.passes() - test.share());
      }
    }
  }

  private static List<Test> with(List<Test> path, Test next) {
    List<Test> longer = new ArrayList<>(path.size() + 1);
    Test joined = next;
    for (Test test : path) {
      if (test.feature() == next.feature()) {
        joined =
            new Test(next.feature(), test.share() * next.share(), test.passes() * next.passes());
      } else {
        longer.add(test);
      }
    }
    longer.add(joined);
    return longer;
  }

  private static int depth(Node node) {
    return node instanceof Fork fork ? 1 + Math.max(depth(fork.left()), depth(fork.right())) : 0;
  }
}
