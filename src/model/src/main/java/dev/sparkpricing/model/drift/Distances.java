package dev.sparkpricing.model.drift;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** Standard measures of drift. Counts and weights need not add up to 1. */
public final class Distances {
  private static final double ONE_IN_A_THOUSAND = 0.999;

  private Distances() {}

  /** The population stability index. Each bin gets half a row more, so that none is empty. */
  public static double psi(double[] before, double[] after) {
    double[] p = shares(Arrays.stream(before).map(count -> count + 0.5).toArray());
    double[] q = shares(Arrays.stream(after).map(count -> count + 0.5).toArray());
    return IntStream.range(0, p.length)
        .mapToDouble(i -> (p[i] - q[i]) * Math.log(p[i] / q[i]))
        .sum();
  }

  /** The index that two samples of one population exceed once in a thousand times. */
  public static double psiByChance(int bins, long rowsBefore, long rowsAfter) {
    return bins < 2
        ? 0
        : new ChiSquaredDistribution(null, bins - 1.0)
                .inverseCumulativeProbability(ONE_IN_A_THOUSAND)
            * (1.0 / rowsBefore + 1.0 / rowsAfter);
  }

  /** The Jensen-Shannon distance in base 2: 0 for equal shares, 1 if no bin is shared. */
  public static double jensenShannon(double[] before, double[] after) {
    double[] p = shares(before);
    double[] q = shares(after);
    double nats =
        IntStream.range(0, p.length)
            .mapToDouble(i -> surprise(p[i], q[i]) + surprise(q[i], p[i]))
            .sum();
    return Math.sqrt(Math.max(0, nats / 2 / Math.log(2)));
  }

  /** The first Wasserstein distance, in the values' unit: the area between the two CDFs. */
  public static double wasserstein(Points before, Points after) {
    double[] values =
        DoubleStream.concat(Arrays.stream(before.values()), Arrays.stream(after.values()))
            .sorted()
            .toArray();
    double totalBefore = before.total();
    double totalAfter = after.total();
    return IntStream.range(1, values.length)
        .mapToDouble(
            i ->
                (values[i] - values[i - 1])
                    * Math.abs(
                        before.upTo(values[i - 1]) / totalBefore
                            - after.upTo(values[i - 1]) / totalAfter))
        .sum();
  }

  private static double surprise(double share, double other) {
    return share == 0 ? 0 : share * Math.log(2 * share / (share + other));
  }

  private static double[] shares(double[] counts) {
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> count / total).toArray();
  }
}
