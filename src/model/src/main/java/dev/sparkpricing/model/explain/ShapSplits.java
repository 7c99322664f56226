package dev.sparkpricing.model.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The splits of some trees in two arrays, each before those below it, with all that {@link
 * TreeShap} needs and no row changes. While a row is explained, each split of a tree has a slot of
 * working numbers, in the same order. All leaves share the first slot, below which lies nothing.
 */
final class ShapSplits {
  /** A split has this many links, and as many numbers. */
  static final int STRIDE = 5;

  static final int FEATURE = 0;
  static final int INPUT = 1;

  /** The children's slots. */
  static final int LEFT = 2;

  static final int RIGHT = 3;

  /** Where to find whether the row passed the path's earlier tests of the same feature. */
  static final int EARLIER = 4;

  static final int LIMIT = 0;
  static final int LEFT_SHARE = 1;

  /** The share of the training rows that pass those earlier tests. */
  static final int EARLIER_SHARE = 2;

  /**
   * The right child's weighted value, or 0 if it is no leaf; and how far the left one's is above
   * it.
   */
  static final int RIGHT_VALUE = 3;

  static final int STEP = 4;

  /** The numbers in a slot. */
  static final int SLOT = 16;

  /**
   * In a slot, 1 if the row passes all tests of the feature up to the left child; then the same for
   * the right.
   */
  static final int PASSES = 14;

  final int[] links;
  final double[] numbers;

  private final List<Tree> all = new ArrayList<>();

  /** Where the next split goes, and the next of those between two leaves. */
  private int next;

  private int nextOfTheLast;
  private int start;
  private int slots = 2;
  private int depth;

  /** Where a tree's splits lie. Those between two leaves come last. */
  record Tree(int start, int last, int end) {}

  /** The tests on the way to a node, the last first. */
  private record Path(int feature, int edge, double share, int length, @Nullable Path above) {}

  ShapSplits(int count) {
    links = new int[STRIDE * count];
    numbers = new double[STRIDE * count];
  }

  /** The splits from a node down, with or without those between two leaves. */
  static int count(BinaryTrees trees, int node, boolean lowest) {
    return trees.isLeaf(node) || (!lowest && isLowest(trees, node))
        ? 0
        : 1 + count(trees, trees.left(node), lowest) + count(trees, trees.right(node), lowest);
  }

  void add(BinaryTrees trees, int root, double weight) {
    start = nextOfTheLast;
    next = start;
    nextOfTheLast += STRIDE * count(trees, root, false);
    place(trees, root, weight, new Path(-1, PASSES, 1, 0, null));
    slots = Math.max(slots, 1 + (nextOfTheLast - start) / STRIDE);
    all.add(new Tree(start, next, nextOfTheLast));
  }

  int trees() {
    return all.size();
  }

  Tree tree(int index) {
    return all.get(index);
  }

  int slots() {
    return slots;
  }

  /** The most splits on any path. */
  int depth() {
    return depth;
  }

  /** Returns the node's slot. */
  private int place(BinaryTrees trees, int node, double weight, Path path) {
    depth = Math.max(depth, path.length);
    if (trees.isLeaf(node)) {
      return 0;
    }
    boolean lowest = isLowest(trees, node);
    int split = lowest ? nextOfTheLast : next;
    nextOfTheLast += lowest ? STRIDE : 0;
    next += lowest ? 0 : STRIDE;
    int slot = SLOT * (1 + (split - start) / STRIDE);
    int feature = trees.feature(node);
    Path last = path;
    while (last.feature != feature && last.above != null) {
      last = last.above;
    }
    int left = trees.left(node);
    int right = trees.right(node);
    double cover = trees.cover(left) + trees.cover(right);
    double share = cover > 0 ? trees.cover(left) / cover : 0.5;
    links[split + FEATURE] = feature;
    links[split + INPUT] = trees.input(node);
    links[split + EARLIER] = last.edge;
    numbers[split + LIMIT] = trees.limit(node);
    numbers[split + LEFT_SHARE] = share;
    numbers[split + EARLIER_SHARE] = last.share;
    numbers[split + RIGHT_VALUE] = trees.isLeaf(right) ? weight * trees.value(right) : 0;
    numbers[split + STEP] =
        (trees.isLeaf(left) ? weight * trees.value(left) : 0) - numbers[split + RIGHT_VALUE];
    int length = path.length + 1;
    links[split + LEFT] =
        place(
            trees,
            left,
            weight,
            new Path(feature, slot + PASSES, last.share * share, length, path));
    links[split + RIGHT] =
        place(
            trees,
            right,
            weight,
            new Path(feature, slot + PASSES + 1, last.share * (1 - share), length, path));
    return slot;
  }

  private static boolean isLowest(BinaryTrees trees, int node) {
    return trees.isLeaf(trees.left(node)) && trees.isLeaf(trees.right(node));
  }
}
