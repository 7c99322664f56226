package dev.sparkpricing.model.svm;

import dev.sparkpricing.model.features.LabelledRows;
import dev.sparkpricing.model.linear.DotProduct;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A linear SVM for one class against the rest: it minimises the mean hinge loss and an L2 penalty.
 * A point of the search has a coefficient for each standardised feature, and then the intercept.
 */
public final class LinearSvm {
  private final double[][] columns;
  private final double[] means;
  private final double[] deviations;
  private final double[] penalties;
  private final double[] signs;
  private final double[] shares;
  private final boolean intercept;

  /**
   * How it is fitted.
   *
   * @param standardised whether the penalty is on the coefficients of standardised features
   */
  public record Settings(
      double penalty, boolean standardised, boolean intercept, int maxSteps, double tolerance)
      implements Serializable {}

  /** The margin of the features as they were given. */
  public record Line(double[] coefficients, double intercept) implements Serializable {}

  public static Line fit(LabelledRows rows, int ownClass, Settings settings) {
    LinearSvm svm = new LinearSvm(rows, ownClass, settings);
    return svm.line(
        Lbfgs.minimise(svm::loss, rows.width() + 1, settings.maxSteps(), settings.tolerance()));
  }

  private LinearSvm(LabelledRows rows, int ownClass, Settings settings) {
    intercept = settings.intercept();
    double total = Arrays.stream(rows.weights()).sum();
    shares = Arrays.stream(rows.weights()).map(weight -> weight / total).toArray();
    signs = Arrays.stream(rows.labels()).map(label -> label == ownClass ? 1 : -1).toArray();
    columns = new double[rows.width()][];
    means = new double[rows.width()];
    deviations = new double[rows.width()];
    penalties = new double[rows.width()];
    for (int feature = 0; feature < columns.length; feature++) {
      columns[feature] = rows.column(feature);
      standardise(feature);
      double unit = settings.standardised() || deviations[feature] == 0 ? 1 : deviations[feature];
      penalties[feature] = settings.penalty() / (unit * unit);
    }
  }

  private double loss(double[] point, double[] gradient) {
    double[] slopes = margins(point);
    double loss = 0;
    double slopeSum = 0;
    for (int row = 0; row < slopes.length; row++) {
      double shortfall = Math.max(0, 1 - signs[row] * slopes[row]);
      loss += shares[row] * shortfall;
      slopes[row] = -Math.signum(shortfall) * shares[row] * signs[row];
      slopeSum += slopes[row];
    }
    for (int feature = 0; feature < columns.length; feature++) {
      loss += penalties[feature] * point[feature] * point[feature] / 2;
      gradient[feature] =
          DotProduct.of(columns[feature], slopes) + penalties[feature] * point[feature];
    }
    gradient[columns.length] = intercept ? slopeSum : 0;
    return loss;
  }

  private Line line(double[] point) {
    double[] coefficients = new double[columns.length];
    Arrays.setAll(coefficients, i -> deviations[i] == 0 ? 0 : point[i] / deviations[i]);
    return new Line(
        coefficients, intercept ? point[columns.length] - DotProduct.of(coefficients, means) : 0);
  }

  /** Without an intercept, the origin must stay where it is. */
  private void standardise(int feature) {
    double[] column = columns[feature];
    if (Arrays.stream(column).allMatch(value -> value == column[0])) {
      Arrays.fill(column, 0);
      return;
    }
    double mean = DotProduct.of(column, shares);
    double squares = 0;
    for (int row = 0; row < column.length; row++) {
      squares += shares[row] * (column[row] - mean) * (column[row] - mean);
    }
    double deviation = Math.sqrt(squares / (1 - DotProduct.of(shares, shares)));
    Arrays.setAll(column, row -> (column[row] - (intercept ? mean : 0)) / deviation);
    means[feature] = mean;
    deviations[feature] = deviation;
  }

  private double[] margins(double[] point) {
    double[] margins = new double[signs.length];
    Arrays.fill(margins, point[columns.length]);
    for (int feature = 0; feature < columns.length; feature++) {
      double[] column = columns[feature];
      double coefficient = point[feature];
      for (int row = 0; row < margins.length; row++) {
        margins[row] += coefficient * column[row];
      }
    }
    return margins;
  }
}
