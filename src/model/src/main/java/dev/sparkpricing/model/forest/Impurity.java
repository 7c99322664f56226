package dev.sparkpricing.model.forest;

/**
 * How mixed the labels of some rows are, from their sums. The sums are the count of rows and their
 * weight; and then the weighted labels and their squares, or else the weight of each class.
 */
public enum Impurity {
  VARIANCE,
  GINI,
  ENTROPY;

  public static final int ROWS = 0;
  public static final int WEIGHT = 1;
  public static final int LABELS = 2;

  private static final double LOG_OF_TWO = Math.log(2);

  int sumCount(int classes) {
    return LABELS + (this == VARIANCE ? 2 : classes);
  }

  /** Adds copies of a row, with the weight of them all, to the sums that start at an index. */
  void add(double[] sums, int start, double label, int copies, double weight) {
    sums[start + ROWS] += copies;
    sums[start + WEIGHT] += weight;
    if (this == VARIANCE) {
      sums[start + LABELS] += weight * label;
      sums[start + LABELS + 1] += weight * label * label;
    } else {
      sums[start + LABELS + (int) label] += weight;
    }
  }

  /** The impurity times the weight, which can be added up over nodes. */
  double weighted(double[] sums) {
    double weight = sums[WEIGHT];
    if (weight <= 0) {
      return 0;
    }
    if (this == VARIANCE) {
      return sums[LABELS + 1] - sums[LABELS] * sums[LABELS] / weight;
    }
    double total = 0;
    for (int i = LABELS; i < sums.length; i++) {
      double share = sums[i] / weight;
      if (share > 0) {
        total += sums[i] * (this == GINI ? 1 - share : -Math.log(share) / LOG_OF_TWO);
      }
    }
    return total;
  }
}
