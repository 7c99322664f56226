package dev.sparkpricing.model.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * One model's error against another's on the same rows: -0.1 is an error that is 10% lower. The
 * interval is of 95%, from drawing whole groups again for both models at once.
 */
public record Duel(double change, double low, double high) {
  private static final int DRAWS = 2000;
  private static final double TAIL = 0.025;

  /** What an error is. R2 ranks models on the same rows as the squared error does. */
  public enum Loss {
    LOG,
    ABSOLUTE,
    SQUARED;

    double of(double actual, double predicted) {
      return switch (this) {
        case LOG -> Math.abs(Math.log(predicted / actual));
        case ABSOLUTE -> Math.abs(predicted - actual);
        case SQUARED -> Math.pow(predicted - actual, 2);
      };
    }
  }

  /** The rival's predictions are the rows' {@code baseline}. */
  public static Duel of(List<Priced> rows, Loss loss, int seed) {
    Map<Integer, double[]> byGroup = new TreeMap<>();
    for (Priced row : rows) {
      double[] sums = byGroup.computeIfAbsent(row.group(), unused -> new double[2]);
      sums[0] += loss.of(row.actual(), row.predicted());
      sums[1] += loss.of(row.actual(), row.baseline());
    }
    double[][] groups = byGroup.values().toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(seed);
    double[] draws = new double[DRAWS];
    Arrays.setAll(draws, draw -> change(groups, unused -> random.nextInt(groups.length), loss));
    Arrays.sort(draws);
    int tail = (int) (TAIL * DRAWS);
    return new Duel(change(groups, group -> group, loss), draws[tail], draws[DRAWS - 1 - tail]);
  }

  public boolean clearlyWorse() {
    return low > 0;
  }

  private static double change(double[][] groups, IntUnaryOperator pick, Loss loss) {
    // Two perfect models are equal, and the change against one perfect model is still a number.
    double own = 1e-9;
    double rival = 1e-9;
    for (int i = 0; i < groups.length; i++) {
      double[] sums = groups[pick.applyAsInt(i)];
      own += sums[0];
      rival += sums[1];
    }
    return (loss == Loss.SQUARED ? Math.sqrt(own / rival) : own / rival) - 1;
  }
}
