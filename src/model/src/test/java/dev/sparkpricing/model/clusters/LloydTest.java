package dev.sparkpricing.model.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LloydTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void findsASmallClusterBesideLargeOnes(int seed) {
    Random random = new Random(seed);
    double[][] points =
        IntStream.range(0, 610)
            .map(i -> i < 10 ? 9 : i % 3)
            .mapToObj(own -> new double[] {50 * own + random.nextGaussian(), random.nextGaussian()})
            .toArray(double[][]::new);

    double[][] centres = Lloyd.centres(points, 4, 100, 1e-4, seed);

    assertThat(new Clusters(points, centres).sizes()).containsExactlyInAnyOrder(10, 200, 200, 200);
    assertThat(Lloyd.centres(points, 4, 100, 1e-4, seed)).isDeepEqualTo(centres);
  }

  @Test
  void fewerDifferentPointsGiveFewerCentres() {
    assertThat(Lloyd.centres(new double[][] {{1}, {4}, {1}, {4}, {4}}, 3, 100, 1e-4, 1))
        .hasNumberOfRows(2);
  }

  @Test
  void aNumberWhoseSquareOverflowsIsRefused() {
    assertThatThrownBy(() -> Lloyd.centres(new double[][] {{1}, {1e200}}, 2, 100, 1e-4, 1))
        .hasMessageContaining("too large");
  }

  @Test
  void theSilhouetteIsThatOfTheSquaredDistancesBetweenPairs() {
    Clusters clusters =
        new Clusters(new double[][] {{0}, {2}, {10}}, new double[][] {{1}, {10}, {99}});

    // The lone point counts as 0, and the empty cluster not at all.
    assertThat(clusters.silhouette()).isCloseTo((1 - 4.0 / 100 + 1 - 4.0 / 64) / 3, within(1e-12));
  }
}
