package dev.sparkpricing.model.metrics;

import java.io.Serializable;

/** Accumulates MAE, RMSE, R2 and the mean absolute log error, one row at a time. */
public final class Errors implements Serializable {
  private static final long serialVersionUID = 1L;

  private long count;
  private double absolute;
  private double squared;
  private double absoluteLog;

  /** Prices are summed as offsets from the first, which keeps the digits of their variance. */
  private double origin;

  private double offsets;
  private double squaredOffsets;

  public static Errors of(double[] actual, double[] predicted) {
    Errors errors = new Errors();
    for (int row = 0; row < actual.length; row++) {
      errors.add(actual[row], predicted[row]);
    }
    return errors;
  }

  public void add(double actual, double predicted) {
    add(actual, predicted, Loss.LOG.of(actual, predicted), 1);
  }

  /** For a bootstrap, which counts a row several times and takes its logarithm once. */
  void add(double actual, double predicted, double logError, int times) {
    if (count == 0) {
      origin = actual;
    }
    count += times;
    absolute += times * Math.abs(predicted - actual);
    squared += times * (predicted - actual) * (predicted - actual);
    absoluteLog += times * logError;
    offsets += times * (actual - origin);
    squaredOffsets += times * (actual - origin) * (actual - origin);
  }

  /** Takes in another's rows. */
  public void merge(Errors other) {
    origin = count == 0 ? other.origin : origin;
    double shift = other.origin - origin;
    count += other.count;
    absolute += other.absolute;
    squared += other.squared;
    absoluteLog += other.absoluteLog;
    squaredOffsets += other.squaredOffsets + shift * (2 * other.offsets + other.count * shift);
    offsets += other.offsets + other.count * shift;
  }

  public long count() {
    return count;
  }

  public double mae() {
    return absolute / count;
  }

  public double rmse() {
    return Math.sqrt(squared / count);
  }

  /** NaN if all the prices are equal. */
  public double r2() {
    double variation = squaredOffsets - offsets * offsets / count;
    return variation > 1e-12 * squaredOffsets ? 1 - squared / variation : Double.NaN;
  }

  public double logMae() {
    return absoluteLog / count;
  }
}
