package dev.sparkpricing.model.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * A weighted ridge regression with a free intercept.
 *
 * @param means of the features, by weight
 * @param level the mean label, by weight
 */
public record Ridge(double[] coefficients, double[] means, double level) {
  private static final int MAX_STEPS = 120;
  private static final double TOLERANCE = 2e-4;

  /** Rows of weight zero have no part in the result. */
  public static Ridge fit(
      List<SparseRow> rows, int width, double[] labels, double[] weights, double penalty) {
    int[] used = IntStream.range(0, rows.size()).filter(row -> weights[row] > 0).toArray();
    double total = Arrays.stream(weights).sum();
    double level = Arrays.stream(used).mapToDouble(row -> weights[row] * labels[row] / total).sum();
    double[] means = new double[width];
    double[] diagonal = new double[width];
    double[] right = new double[width];
    for (int index : used) {
      SparseRow row = rows.get(index);
      row.addTo(means, weights[index] / total);
      row.addTo(right, weights[index] * (labels[index] - level));
      for (int i = 0; i < row.indexes().length; i++) {
        diagonal[row.indexes()[i]] += weights[index] * row.values()[i] * row.values()[i];
      }
    }
    Arrays.setAll(diagonal, i -> penalty + Math.max(0, diagonal[i] - total * means[i] * means[i]));
    UnaryOperator<double[]> normal =
        x -> {
          // Centring is folded in here, so that the rows stay sparse.
          double centre = DotProduct.of(means, x);
          double[] product = new double[width];
          Arrays.setAll(product, i -> penalty * x[i]);
          for (int row : used) {
            rows.get(row).addTo(product, weights[row] * (rows.get(row).dot(x) - centre));
          }
          return product;
        };
    return new Ridge(solve(normal, diagonal, right), means, level);
  }

  /** The mean, over the rows that it learned from, of what these features add. */
  public double centre(int from, int to) {
    return DotProduct.of(means, coefficients, from, to);
  }

  public double intercept() {
    return level - centre(0, means.length);
  }

  private static double[] solve(UnaryOperator<double[]> normal, double[] diagonal, double[] right) {
    RealVector solution = new ArrayRealVector(right.length);
    UnaryOperator<double[]> jacobi =
        x -> IntStream.range(0, x.length).mapToDouble(i -> x[i] / diagonal[i]).toArray();
    try {
      return new ConjugateGradient(MAX_STEPS, TOLERANCE, false)
          .solveInPlace(
              new Operator(right.length, normal),
              new Operator(right.length, jacobi),
              new ArrayRealVector(right),
              solution)
          .toArray();
    } catch (MaxCountExceededException e) {
      // Stopping early only shrinks the weakest directions a little more.
      return solution.toArray();
    }
  }

  private static final class Operator extends RealLinearOperator {
    private final int size;
    private final UnaryOperator<double[]> times;

    Operator(int size, UnaryOperator<double[]> times) {
      this.size = size;
      this.times = times;
    }

    @Override
    public int getRowDimension() {
      return size;
    }

    @Override
    public int getColumnDimension() {
      return size;
    }

    @Override
    public RealVector operate(RealVector x) {
      return new ArrayRealVector(times.apply(x.toArray()), false);
    }
  }
}
