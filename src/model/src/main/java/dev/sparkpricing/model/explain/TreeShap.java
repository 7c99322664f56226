package dev.sparkpricing.model.explain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Path-dependent TreeSHAP: exact Shapley values, where an unknown feature follows both branches in
 * the proportion of the training rows. Thread-safe.
 *
 * <p>If each feature is known with a chance t, a tree's expected value is a polynomial, and a
 * feature's Shapley value is the integral of its slope over t. Gauss-Legendre quadrature gives that
 * exactly. One pass down the splits finds the chance of reaching each, and one pass up the slopes.
 */
public final class TreeShap {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  private static final int LANES = ShapPass.LANES;

  private static final int TREES_IN_A_GROUP = 64;

  private final ShapSplits splits;
  private final double[] points;

  /** Over the squares of the points, which {@link ShapPass} multiplies back. */
  private final double[] weights;

  /** One tree of a sum. */
  public record Term(BinaryTrees trees, int root, double weight) {}

  public TreeShap(List<Term> terms) {
    splits =
        new ShapSplits(
            terms.stream().mapToInt(term -> ShapSplits.count(term.trees, term.root, true)).sum());
    terms.forEach(term -> splits.add(term.trees, term.root, term.weight));
    int count = LANES * (1 + Math.max(0, splits.depth() - 1) / (2 * LANES));
    GaussIntegrator rule = RULES.legendre(count, 0, 1);
    points = IntStream.range(0, count).mapToDouble(rule::getPoint).toArray();
    weights =
        IntStream.range(0, count)
            .mapToDouble(i -> rule.getWeight(i) / (points[i] * points[i]))
            .toArray();
  }

  /** Adds each feature's part of one row's output, times a weight. No input may be NaN. */
  public void explain(double[] inputs, double weight, double[] parts) {
    // Groups of trees go side by side, and are summed in order, so the cores change no digit.
    List<double[]> groups =
        IntStream.rangeClosed(0, (splits.trees() - 1) / TREES_IN_A_GROUP)
            .parallel()
            .mapToObj(group -> explain(group, inputs, parts.length))
            .toList();
    for (double[] own : groups) {
      Arrays.setAll(parts, feature -> parts[feature] + weight * own[feature]);
    }
  }

  private double[] explain(int group, double[] inputs, int width) {
    ShapPass pass = new ShapPass(splits, inputs, new double[width]);
    int end = Math.min(splits.trees(), (group + 1) * TREES_IN_A_GROUP);
    for (int tree = group * TREES_IN_A_GROUP; tree < end; tree++) {
      for (int first = 0; first < points.length; first += LANES) {
        System.arraycopy(weights, first, pass.slots, ShapSplits.SLOT, LANES);
        pass.through(
            splits.tree(tree),
            points[first],
            points[first + 1],
            points[first + 2],
            points[first + 3]);
      }
    }
    return pass.parts;
  }
}
