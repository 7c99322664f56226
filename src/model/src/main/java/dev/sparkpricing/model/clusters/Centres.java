package dev.sparkpricing.model.clusters;

/** Squared Euclidean distances to a few points. */
final class Centres {
  private Centres() {}

  /** The first of those that are nearest. */
  static int nearest(double[][] centres, double[] point) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int centre = 0; centre < centres.length; centre++) {
      double distance = distance(centres[centre], point);
      if (distance < least) {
        least = distance;
        best = centre;
      }
    }
    return best;
  }

  static double distance(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return sum;
  }
}
