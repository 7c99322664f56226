package dev.sparkpricing.model.drift;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A distribution of numbers.
 *
 * @param values rising
 * @param rows how many rows each value stands for
 */
public record Points(double[] values, double[] rows) {
  public double total() {
    return Arrays.stream(rows).sum();
  }

  /** The rows at or below a value. */
  public double upTo(double limit) {
    double sum = 0;
    for (int i = 0; i < values.length && values[i] <= limit; i++) {
      sum += rows[i];
    }
    return sum;
  }

  /** The lowest value at or below which this share of the rows lies. */
  public double quantile(double share) {
    double left = share * total() - 1e-9;
    int next = 0;
    while (next < values.length - 1 && left > rows[next]) {
      left -= rows[next++];
    }
    return values[next];
  }

  public double standardDeviation() {
    double total = total();
    double mean =
        IntStream.range(0, values.length).mapToDouble(i -> values[i] * rows[i]).sum() / total;
    return Math.sqrt(
        IntStream.range(0, values.length)
                .mapToDouble(i -> rows[i] * Math.pow(values[i] - mean, 2))
                .sum()
            / total);
  }
}
