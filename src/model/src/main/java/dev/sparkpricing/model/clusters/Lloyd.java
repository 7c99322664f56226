package dev.sparkpricing.model.clusters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** K-means by Lloyd's algorithm, from a greedy k-means++ start. */
public final class Lloyd {
  private Lloyd() {}

  /**
   * The centres: k of them, or one for each different point if those are fewer.
   *
   * @param tolerance how far a centre must move in a step, to go on
   */
  public static double[][] centres(
      double[][] points, int k, int maxSteps, double tolerance, long seed) {
    double[][] centres = start(points, k, new Random(seed));
    for (int step = 0; step < maxSteps; step++) {
      double[][] before = centres;
      double[][] after = new Clusters(points, before).means();
      centres = after;
      if (IntStream.range(0, after.length)
          .allMatch(i -> Centres.distance(before[i], after[i]) <= tolerance * tolerance)) {
        break;
      }
    }
    return centres;
  }

  /** Each centre is the best of a few points, drawn by their distance from the earlier centres. */
  private static double[][] start(double[][] points, int k, Random random) {
    double[] distances = new double[points.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    List<double[]> centres = new ArrayList<>();
    centres.add(points[random.nextInt(points.length)]);
    Candidate last = Candidate.of(centres.get(0), points, distances);
    if (!Double.isFinite(last.cost())) {
      throw new IllegalArgumentException(
          "a feature has a number too large to compute with; filter such rows out");
    }
    while (centres.size() < k && last.cost() > 0) {
      Candidate best = last;
      for (int trial = 0; trial < 2 + (int) Math.log(k); trial++) {
        Candidate drawn = Candidate.of(points[last.draw(random)], points, last.distances());
        best = trial == 0 || drawn.cost() < best.cost() ? drawn : best;
      }
      centres.add(best.centre());
      last = best;
    }
    return centres.toArray(double[][]::new);
  }

  /** A further centre, and each point's distance from the nearest once it is added. */
  private record Candidate(double[] centre, double[] distances, double cost) {
    static Candidate of(double[] centre, double[][] points, double[] before) {
      double[] distances = new double[points.length];
      double cost = 0;
      for (int row = 0; row < points.length; row++) {
        distances[row] = Math.min(before[row], Centres.distance(centre, points[row]));
        cost += distances[row];
      }
      return new Candidate(centre, distances, cost);
    }

    /** Never a point that is on a centre. */
    int draw(Random random) {
      double left = random.nextDouble() * cost;
      int drawn = 0;
      for (int row = 0; row < distances.length && left >= 0; row++) {
        drawn = distances[row] > 0 ? row : drawn;
        left -= distances[row];
      }
      return drawn;
    }
  }
}
