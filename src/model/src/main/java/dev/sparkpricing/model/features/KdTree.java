package dev.sparkpricing.model.features;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A k-d tree of points in a plane: the middle of each range splits it, by x and y in turn. */
public record KdTree(float[] x, float[] y) implements Serializable {
  /** A point of the tree, by its index, and how far away it is. */
  record Near(int index, double distance) {}

  /** The order in which to give these points to the constructor. */
  static int[] order(float[] x, float[] y) {
    int[] order = IntStream.range(0, x.length).toArray();
    arrange(order, 0, order.length, x, y);
    return order;
  }

  private static void arrange(int[] order, int from, int to, float[] along, float[] across) {
    if (to - from < 2) {
      return;
    }
    long[] keys = new long[to - from];
    Arrays.setAll(keys, i -> key(along[order[from + i]], order[from + i]));
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      order[from + i] = (int) keys[i];
    }
    int middle = (from + to) >>> 1;
    arrange(order, from, middle, across, along);
    arrange(order, middle + 1, to, across, along);
  }

  /** A long that sorts as the float does, and carries an index. */
  private static long key(float value, int index) {
    int bits = Float.floatToIntBits(value);
    return ((long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32) | index;
  }

  /** The nearest first. */
  List<Near> nearest(float atX, float atY, int most) {
    Walk walk = new Walk(this, atX, atY, Math.min(most, x.length));
    walk.visit(0, x.length, true, 0, 0);
    return new AbstractList<>() {
      @Override
      public Near get(int rank) {
        return new Near((int) walk.found[rank], Math.sqrt(Walk.squared(walk.found[rank])));
      }

      @Override
      public int size() {
        return walk.found.length;
      }
    };
  }

  private static final class Walk {
    private final KdTree tree;
    private final float atX;
    private final float atY;
    private final long[] found;

    Walk(KdTree tree, float atX, float atY, int count) {
      this.tree = tree;
      this.atX = atX;
      this.atY = atY;
      found = new long[count];
      Arrays.fill(found, key(Float.POSITIVE_INFINITY, 0));
    }

    static float squared(long key) {
      return Float.intBitsToFloat((int) (key >> 32));
    }

    /** The gaps are how far the range's box is, along each axis. */
    void visit(int from, int to, boolean byX, float gapX, float gapY) {
      // Ties are passed over, so that a building of a thousand flats is not searched whole.
      if (from >= to || gapX * gapX + gapY * gapY >= squared(found[found.length - 1])) {
        return;
      }
      int middle = (from + to) >>> 1;
      float dx = atX - tree.x[middle];
      float dy = atY - tree.y[middle];
      boolean before = (byX ? dx : dy) < 0;
      visit(before ? from : middle + 1, before ? middle : to, !byX, gapX, gapY);
      offer(key(dx * dx + dy * dy, middle));
      visit(
          before ? middle + 1 : from, before ? to : middle, !byX, byX ? dx : gapX, byX ? gapY : dy);
    }

    private void offer(long key) {
      if (key < found[found.length - 1]) {
        int place = -Arrays.binarySearch(found, key) - 1;
        System.arraycopy(found, place, found, place + 1, found.length - place - 1);
        found[place] = key;
      }
    }
  }
}
