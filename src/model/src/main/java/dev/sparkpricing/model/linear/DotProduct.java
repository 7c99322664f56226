package dev.sparkpricing.model.linear;

/** The plain dot product. Commons Math's takes many more steps, to be right in the last digit. */
public final class DotProduct {
  private DotProduct() {}

  public static double of(double[] one, double[] other) {
    return of(one, other, 0, one.length);
  }

  static double of(double[] one, double[] other, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
