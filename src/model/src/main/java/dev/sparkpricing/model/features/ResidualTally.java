package dev.sparkpricing.model.features;

import java.io.Serializable;

/**
 * The sums of some rows, for each copy of an encoder: their weight, and with it their residual and
 * their log price. They are whole numbers of a small unit, so the order of adding does not matter.
 *
 * @param key a label's hash, or the index of an effect or a point
 */
public record ResidualTally(int key, long[] sums) implements Serializable {
  static final int SUMS = 3;
  private static final double UNIT = 1e-6;

  static ResidualTally empty(int key, int copies) {
    return new ResidualTally(key, new long[SUMS * copies]);
  }

  void set(int copy, double weight, double residual, double logPrice) {
    double units = weight / UNIT;
    sums[SUMS * copy] = Math.round(units);
    sums[SUMS * copy + 1] = Math.round(units * residual);
    sums[SUMS * copy + 2] = Math.round(units * logPrice);
  }

  double weight(int copy) {
    return UNIT * sums[SUMS * copy];
  }

  double residual(int copy) {
    return UNIT * sums[SUMS * copy + 1];
  }

  double logPrice(int copy) {
    return UNIT * sums[SUMS * copy + 2];
  }
}
