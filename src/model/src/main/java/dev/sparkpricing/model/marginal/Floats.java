package dev.sparkpricing.model.marginal;

/** Moments of a column of floats. */
final class Floats {
  private Floats() {}

  static double mean(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** The weighted mean of their absolute values. */
  static double meanSize(float[] values, float[] weights) {
    double sum = 0;
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      sum += weights[row] * Math.abs(values[row]);
      total += weights[row];
    }
    return sum / total;
  }

  static double variance(float[] values) {
    double mean = mean(values);
    double sum = 0;
    for (float value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / values.length;
  }

  /** Takes the weighted mean out of the values, and returns it. */
  static double centre(float[] values, float[] weights) {
    double sum = 0;
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      sum += weights[row] * values[row];
      total += weights[row];
    }
    float mean = (float) (sum / total);
    for (int row = 0; row < values.length; row++) {
      values[row] -= mean;
    }
    return mean;
  }
}
