package dev.sparkpricing.model.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LbfgsTest {
  /** Least at (3, -2), where it has a kink, and a thousand times steeper along one axis. */
  private static double valley(double[] point, double[] gradient) {
    gradient[0] = Math.signum(point[0] - 3);
    gradient[1] = 2000 * (point[1] + 2);
    return 1 + Math.abs(point[0] - 3) + 1000 * Math.pow(point[1] + 2, 2);
  }

  @Test
  void findsTheLeastPointOfANarrowValleyWithAKink() {
    assertThat(Lbfgs.minimise(LbfgsTest::valley, 2, 100, 1e-9))
        .containsExactly(new double[] {3, -2}, within(1e-4));
  }

  @Test
  void takesNoMoreStepsThanItMay() {
    assertThat(Lbfgs.minimise(LbfgsTest::valley, 2, 0, 1e-9)).containsExactly(0, 0);
    assertThat(Lbfgs.minimise(LbfgsTest::valley, 2, 1, 1e-9)[0]).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void staysWhereThereIsNoSlope() {
    assertThat(Lbfgs.minimise((point, gradient) -> 1, 2, 100, 0)).containsExactly(0, 0);
  }
}
