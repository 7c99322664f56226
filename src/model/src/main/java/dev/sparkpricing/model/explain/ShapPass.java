package dev.sparkpricing.model.explain;

import static dev.sparkpricing.model.explain.ShapSplits.EARLIER;
import static dev.sparkpricing.model.explain.ShapSplits.EARLIER_SHARE;
import static dev.sparkpricing.model.explain.ShapSplits.FEATURE;
import static dev.sparkpricing.model.explain.ShapSplits.INPUT;
import static dev.sparkpricing.model.explain.ShapSplits.LEFT;
import static dev.sparkpricing.model.explain.ShapSplits.LEFT_SHARE;
import static dev.sparkpricing.model.explain.ShapSplits.LIMIT;
import static dev.sparkpricing.model.explain.ShapSplits.PASSES;
import static dev.sparkpricing.model.explain.ShapSplits.RIGHT;
import static dev.sparkpricing.model.explain.ShapSplits.RIGHT_VALUE;
import static dev.sparkpricing.model.explain.ShapSplits.SLOT;
import static dev.sparkpricing.model.explain.ShapSplits.STEP;
import static dev.sparkpricing.model.explain.ShapSplits.STRIDE;

/**
 * One row's way through trees, for {@link TreeShap}. It has no branch, since none could be
 * foreseen, and its four lanes are written out, since the compiler would not unroll them.
 */
final class ShapPass {
  /** So many points go through a tree together. */
  static final int LANES = 4;

  /**
   * A slot has four lanes each of the chance to reach it, the chance that its feature is then
   * known, and the value below it.
   */
  static final int KNOWN = LANES;

  static final int BELOW = 2 * LANES;
  static final int LEAN = 3 * LANES;

  final int[] links;
  final double[] numbers;
  final double[] inputs;
  final double[] parts;
  final double[] slots;

  ShapPass(ShapSplits splits, double[] inputs, double[] parts) {
    links = splits.links;
    numbers = splits.numbers;
    this.inputs = inputs;
    this.parts = parts;
    slots = new double[SLOT * splits.slots()];
    slots[PASSES] = 1;
  }

  /** Takes four chances that a feature is known. The root's slot holds their weights. */
  void through(ShapSplits.Tree tree, double t0, double t1, double t2, double t3) {
    down(tree.start(), tree.last(), t0, t1, t2, t3);
    turn(tree, t0, t1, t2, t3);
    up(tree.start(), tree.last());
  }

  /** The splits between two leaves, which are nearly half, need to pass nothing down. */
  private void turn(ShapSplits.Tree tree, double t0, double t1, double t2, double t3) {
    int own = SLOT * (1 + (tree.last() - tree.start()) / STRIDE);
    for (int split = tree.last(); split < tree.end(); split += STRIDE, own += SLOT) {
      double before = numbers[split + EARLIER_SHARE];
      double step = numbers[split + STEP];
      double passed = slots[links[split + EARLIER]];
      double share = numbers[split + LEFT_SHARE];
      double lean = step * (passesLeft(split, passed) - passed * share);
      double mean = numbers[split + RIGHT_VALUE] + share * step;
      double k0 = known(before, t0);
      double k1 = known(before, t1);
      double k2 = known(before, t2);
      double k3 = known(before, t3);
      slots[own + BELOW + 3] = mean + lean * k3;
      double slope =
          (slots[own] * k0 * k0 + slots[own + 1] * k1 * k1)
              + (slots[own + 2] * k2 * k2 + slots[own + 3] * k3 * k3);
      slots[own + BELOW] = mean + lean * k0;
      slots[own + BELOW + 1] = mean + lean * k1;
      slots[own + BELOW + 2] = mean + lean * k2;
      parts[links[split + FEATURE]] += slope * (lean * before);
    }
  }

  /**
   * Having passed earlier tests of a feature, which only some rows do, makes it likelier to be
   * known.
   */
  private static double known(double sharePassing, double chance) {
    return chance / (sharePassing + (1 - sharePassing) * chance);
  }

  /** The value given if the row goes left, and otherwise 0. */
  private double passesLeft(int split, double passed) {
    long gap = Double.doubleToRawLongBits(inputs[links[split + INPUT]] - numbers[split + LIMIT]);
    return Double.longBitsToDouble((gap >> 63) & Double.doubleToRawLongBits(passed));
  }

  private void down(int start, int end, double t0, double t1, double t2, double t3) {
    for (int split = start, own = SLOT; split < end; split += STRIDE, own += SLOT) {
      double passed = slots[links[split + EARLIER]];
      double passesLeft = passesLeft(split, passed);
      double share = numbers[split + LEFT_SHARE];
      double before = numbers[split + EARLIER_SHARE];
      double lean = passesLeft - passed * share;
      int left = links[split + LEFT];
      int right = links[split + RIGHT];
      double k0 = known(before, t0);
      double k1 = known(before, t1);
      double k2 = known(before, t2);
      double k3 = known(before, t3);
      slots[own + PASSES + 1] = passed - passesLeft;
      double r0 = slots[own];
      double r1 = slots[own + 1];
      double r2 = slots[own + 2];
      double r3 = slots[own + 3];
      slots[own + KNOWN] = k0;
      slots[own + KNOWN + 1] = k1;
      slots[own + KNOWN + 2] = k2;
      slots[own + KNOWN + 3] = k3;
      slots[own + LEAN] = lean;
      slots[own + PASSES] = passesLeft;
      double l0 = r0 * (share + lean * k0);
      double l1 = r1 * (share + lean * k1);
      double l2 = r2 * (share + lean * k2);
      double l3 = r3 * (share + lean * k3);
      slots[left + 3] = l3;
      slots[left] = l0;
      slots[left + 1] = l1;
      slots[left + 2] = l2;
      slots[right + 3] = r3 - l3;
      slots[right] = r0 - l0;
      slots[right + 1] = r1 - l1;
      slots[right + 2] = r2 - l2;
    }
  }

  private void up(int start, int end) {
    for (int split = end - STRIDE, own = (end - start) / STRIDE * SLOT;
        split >= start;
        split -= STRIDE, own -= SLOT) {
      int left = links[split + LEFT] + BELOW;
      int right = links[split + RIGHT] + BELOW;
      double value = numbers[split + RIGHT_VALUE];
      double step = numbers[split + STEP];
      double share = numbers[split + LEFT_SHARE];
      double lean = slots[own + LEAN];
      double g3 = step + slots[left + 3] - slots[right + 3];
      double g0 = step + slots[left] - slots[right];
      double g1 = step + slots[left + 1] - slots[right + 1];
      double g2 = step + slots[left + 2] - slots[right + 2];
      double k0 = slots[own + KNOWN];
      double k1 = slots[own + KNOWN + 1];
      double k2 = slots[own + KNOWN + 2];
      double k3 = slots[own + KNOWN + 3];
      double slope =
          (slots[own] * k0 * k0 * g0 + slots[own + 1] * k1 * k1 * g1)
              + (slots[own + 2] * k2 * k2 * g2 + slots[own + 3] * k3 * k3 * g3);
      double b0 = value + slots[right] + (share + lean * k0) * g0;
      double b1 = value + slots[right + 1] + (share + lean * k1) * g1;
      double b2 = value + slots[right + 2] + (share + lean * k2) * g2;
      double b3 = value + slots[right + 3] + (share + lean * k3) * g3;
      slots[own + BELOW] = b0;
      slots[own + BELOW + 1] = b1;
      slots[own + BELOW + 2] = b2;
      slots[own + BELOW + 3] = b3;
      parts[links[split + FEATURE]] += slope * (lean * numbers[split + EARLIER_SHARE]);
    }
  }
}
