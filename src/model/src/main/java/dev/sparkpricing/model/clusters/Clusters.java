package dev.sparkpricing.model.clusters;

import java.util.Arrays;

/** Points, each in the cluster of its nearest centre. */
public final class Clusters {
  private final double[][] points;
  private final int[] owners;
  private final long[] sizes;
  private final double[][] means;

  public Clusters(double[][] points, double[][] centres) {
    this.points = points;
    owners = new int[points.length];
    sizes = new long[centres.length];
    means = new double[centres.length][centres[0].length];
    for (int row = 0; row < points.length; row++) {
      add(row, Centres.nearest(centres, points[row]));
    }
    for (int own = 0; own < centres.length; own++) {
      double[] sums = means[own];
      long size = sizes[own];
      means[own] = size == 0 ? centres[own] : Arrays.stream(sums).map(sum -> sum / size).toArray();
    }
  }

  public long[] sizes() {
    return sizes.clone();
  }

  /** A cluster with no point keeps its centre. */
  double[][] means() {
    return means;
  }

  /** The mean silhouette, by squared distances as in MLlib, which takes one pass and not pairs. */
  public double silhouette() {
    double[] spreads = new double[sizes.length];
    for (int row = 0; row < points.length; row++) {
      int own = owners[row];
      spreads[own] += Centres.distance(means[own], points[row]) / sizes[own];
    }
    double sum = 0;
    for (int row = 0; row < points.length; row++) {
      sum += silhouette(points[row], owners[row], spreads);
    }
    return sum / points.length;
  }

  private double silhouette(double[] point, int own, double[] spreads) {
    double outside = Double.POSITIVE_INFINITY;
    for (int other = 0; other < sizes.length; other++) {
      if (other != own && sizes[other] > 0) {
        outside = Math.min(outside, Centres.distance(means[other], point) + spreads[other]);
      }
    }
    if (sizes[own] == 1 || Double.isInfinite(outside)) {
      return 0;
    }
    double inside =
        (Centres.distance(means[own], point) + spreads[own]) * sizes[own] / (sizes[own] - 1);
    return inside == outside ? 0 : (outside - inside) / Math.max(inside, outside);
  }

  private void add(int row, int own) {
    owners[row] = own;
    sizes[own]++;
    for (int i = 0; i < points[row].length; i++) {
      means[own][i] += points[row][i];
    }
  }
}
