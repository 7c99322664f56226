package dev.sparkpricing.model.prices;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The prices that are not far from the others. One outside is junk unless its listing explains it.
 */
public record Fence(double lowest, double highest) implements Serializable {
  /** How far is far, in robust standard deviations of logarithms. */
  static final double DEVIATIONS = 5;

  /** However alike the prices are, twice or half is never far. */
  private static final double LEAST_REACH = Math.log(2);

  public static Fence learn(double[] prices) {
    double[] logs = Arrays.stream(prices).map(Math::log).sorted().toArray();
    double middle = logs[logs.length / 2];
    double reach = reach(Arrays.stream(logs).map(log -> log - middle).toArray());
    return new Fence(Math.exp(middle - reach), Math.exp(middle + reach));
  }

  /** The larger of two estimates, since over half of the prices may be one and the same. */
  static double reach(double[] differences) {
    double[] sizes = Arrays.stream(differences).map(Math::abs).sorted().toArray();
    double deviation =
        Math.max(sizes[sizes.length / 2] / 0.6745, sizes[(int) (sizes.length * 0.8)] / 1.2816);
    return Math.max(LEAST_REACH, DEVIATIONS * deviation);
  }

  public boolean holds(double price) {
    return lowest <= price && price <= highest;
  }
}
