package dev.sparkpricing.model.svm;

import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;
import static org.apache.commons.math3.util.MathArrays.scale;

import dev.sparkpricing.model.linear.DotProduct;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Limited-memory BFGS for a convex function, which may have kinks. Spark's own is Breeze's, whose
 * interface for functions no Java class can implement.
 */
final class Lbfgs {
  private static final int HISTORY = 10;
  private static final int MAX_TRIALS = 40;
  private static final double SUFFICIENT_FALL = 1e-4;
  private static final double FLATTENING = 0.9;

  /** A function of several numbers. */
  interface Objective {
    /** Returns the value at a point, and fills in its gradient. */
    double at(double[] point, double[] gradient);
  }

  private record Point(double[] place, double value, double[] gradient) {
    static Point of(Objective objective, double[] place) {
      double[] gradient = new double[place.length];
      return new Point(place, objective.at(place, gradient), gradient);
    }
  }

  /** What one step changed in the place, the gradient and the value. */
  private record Step(double[] move, double[] turn, double fall) {
    double curvature() {
      return DotProduct.of(move, turn);
    }
  }

  private Lbfgs() {}

  /**
   * Starts from zero.
   *
   * @param tolerance the share of the value that the last steps together must gain, to go on
   */
  static double[] minimise(Objective objective, int dimension, int maxSteps, double tolerance) {
    Point now = Point.of(objective, new double[dimension]);
    List<Step> steps = new ArrayList<>();
    for (int taken = 0; taken < maxSteps; taken++) {
      Point next = search(objective, now, direction(now.gradient(), steps)).orElse(null);
      if (next == null) {
        break;
      }
      steps.add(
          new Step(
              ebeSubtract(next.place(), now.place()),
              ebeSubtract(next.gradient(), now.gradient()),
              now.value() - next.value()));
      now = next;
      if (steps.size() > HISTORY) {
        steps.remove(0);
        if (steps.stream().mapToDouble(Step::fall).sum() <= tolerance * now.value()) {
          break;
        }
      }
    }
    return now.place();
  }

  /** The two-loop recursion. */
  private static double[] direction(double[] gradient, List<Step> steps) {
    double[] direction = scale(-1, gradient);
    double[] shares = new double[steps.size()];
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      shares[i] = DotProduct.of(step.move(), direction) / step.curvature();
      direction = ebeSubtract(direction, scale(shares[i], step.turn()));
    }
    if (!steps.isEmpty()) {
      Step last = steps.get(steps.size() - 1);
      direction = scale(last.curvature() / DotProduct.of(last.turn(), last.turn()), direction);
    }
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      double back = DotProduct.of(step.turn(), direction) / step.curvature();
      direction = ebeAdd(direction, scale(shares[i] - back, step.move()));
    }
    return direction;
  }

  /** Bisects for the weak Wolfe conditions, which unlike the strong ones can be met at a kink. */
  private static Optional<Point> search(Objective objective, Point from, double[] direction) {
    double slope = DotProduct.of(from.gradient(), direction);
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS && slope < 0; trial++) {
      Point next = Point.of(objective, ebeAdd(from.place(), scale(length, direction)));
      if (next.value() > from.value() + SUFFICIENT_FALL * length * slope) {
        tooLong = length;
      } else if (DotProduct.of(next.gradient(), direction) < FLATTENING * slope) {
        tooShort = length;
      } else {
        return Optional.of(next);
      }
      length = Double.isInfinite(tooLong) ? 2 * length : (tooShort + tooLong) / 2;
    }
    return Optional.empty();
  }
}
