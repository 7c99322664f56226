package dev.sparkpricing.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.model.linear.SparseRow;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PerceptronTest {
  private static final int ROWS = 2000;
  private static final NetworkSettings SMALL =
      new NetworkSettings(32, 16, 30, 32, 0.01, 0.1, 0, 0.05);

  private final Random random = new Random(1);
  private final List<double[]> rows = Stream.generate(this::row).limit(ROWS).toList();
  private final RampEncoding inputs = RampEncoding.learn(rows, new int[] {4, 4, 4, 4});

  /** Two numbers that act together, one that tells by being blank, and a constant. */
  private double[] row() {
    return new double[] {
      random.nextDouble(-1, 1),
      random.nextDouble(-1, 1),
      random.nextInt(4) == 0 ? Double.NaN : random.nextDouble(),
      7
    };
  }

  private static double truth(double[] row) {
    return 3 * row[0] * row[1] + (Double.isNaN(row[2]) ? 1 : 0);
  }

  private Perceptron train(double[] labels, double[] weights) {
    return Backpropagation.train(
        rows.stream().map(inputs::encode).toList(), inputs.width(), labels, weights, SMALL, 4);
  }

  private Perceptron train() {
    return train(
        rows.stream().mapToDouble(PerceptronTest::truth).toArray(),
        DoubleStream.generate(() -> 1).limit(ROWS).toArray());
  }

  private double error(Perceptron network) {
    return Stream.generate(this::row)
        .limit(500)
        .mapToDouble(row -> Math.abs(network.predict(inputs.encode(row)) - truth(row)))
        .average()
        .orElseThrow();
  }

  @Test
  void learnsWhatNoSumOfCurvesCanAndTheSameEachTime() {
    Perceptron network = train();

    // The best sum of curves is off by 0.75.
    assertThat(error(network)).isLessThan(0.15);
    assertThat(train().output()).isEqualTo(network.output());
  }

  @Test
  void rowsOfWeightZeroTeachNothing() {
    Perceptron network =
        train(
            IntStream.range(0, ROWS)
                .mapToDouble(row -> truth(rows.get(row)) + 5 * (row % 2))
                .toArray(),
            IntStream.range(0, ROWS).mapToDouble(row -> 1 - row % 2).toArray());

    assertThat(error(network)).isLessThan(0.2);
  }

  @Test
  void contributionsAddUpAndLeaveOutWhatNeverVaries() {
    Perceptron network = train();

    for (double[] row : rows.subList(0, 100)) {
      SparseRow encoded = inputs.encode(row);
      double[] parts = inputs.byFeature(network.contributions(encoded));

      assertThat(network.predict(SparseRow.EMPTY) + Arrays.stream(parts).sum())
          .isCloseTo(network.predict(encoded), within(1e-4));
      assertThat(parts[3]).isZero();
    }
  }

  @Test
  void anExtremeValueCountsAsTheLargestThatIsUsual() {
    assertThat(inputs.encode(new double[] {Double.MAX_VALUE, -1e9, 0.5, 0}).values())
        .isEqualTo(inputs.encode(new double[] {1, -1, 0.5, 7}).values());
  }
}
