package dev.sparkpricing.model.features;

import java.util.List;

/**
 * Rows to learn from. Features are scaled a column at a time, so that wide rows are not held twice.
 *
 * @param labels numbers, or classes from 0
 */
public record LabelledRows(
    List<double[]> features, Scaler scaler, double[] labels, double[] weights) {
  public int size() {
    return labels.length;
  }

  public int width() {
    return scaler.units().length;
  }

  public double[] column(int feature) {
    double[] column = new double[size()];
    for (int row = 0; row < column.length; row++) {
      column[row] = scaler.apply(feature, features.get(row)[feature]);
      if (!Double.isFinite(column[row])) {
        throw new IllegalArgumentException(
            "a feature has a number too large to compute with; filter such rows out");
      }
    }
    return column;
  }
}
