package dev.sparkpricing.model.boosting;

import dev.sparkpricing.model.cache.Lazy;
import dev.sparkpricing.model.explain.BinaryTrees;
import dev.sparkpricing.model.explain.TreeShap;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * XGBoost inference in plain Java: one booster's trees in arrays. It adds the same floats in the
 * same order, so the answer is XGBoost's to the bit.
 */
public final class FlatTrees implements BinaryTrees {
  /** Other objectives pass the sum through a link function. */
  private static final Set<String> IDENTITY_LINK =
      Set.of("reg:squarederror", "reg:pseudohubererror", "reg:absoluteerror");

  /**
   * A node is its place in a row's ranks, the rank from which it goes right, and its left child.
   */
  private static final int STRIDE = 3;

  /** No rank reaches it, so a leaf, which is its own left child, holds a row. */
  private static final int LEAF = Integer.MAX_VALUE;

  /** As XGBoost stores it. A leaf's condition is its value. */
  private record Tree(
      IntBuffer left,
      IntBuffer right,
      IntBuffer features,
      FloatBuffer conditions,
      FloatBuffer covers,
      ByteBuffer blanksGoLeft) {
    static Tree of(Object tree) {
      return new Tree(
          at(tree, ByteBuffer.class, "left_children").asIntBuffer(),
          at(tree, ByteBuffer.class, "right_children").asIntBuffer(),
          at(tree, ByteBuffer.class, "split_indices").asIntBuffer(),
          at(tree, ByteBuffer.class, "split_conditions").asFloatBuffer(),
          at(tree, ByteBuffer.class, "sum_hessian").asFloatBuffer(),
          at(tree, ByteBuffer.class, "default_left"));
    }
  }

  private final float start;
  private final int[] roots;
  private final int[] depths;
  private final int[] nodes;
  private final float[] values;
  private final float[] covers;
  private int free;

  /** Made when it is first needed, since it is larger than the trees. */
  private final Supplier<TreeShap> shap = new Lazy<>(this::prepareShap);

  /**
   * Parses a booster.
   *
   * @throws IllegalArgumentException if it is damaged, or not a sum of trees
   */
  public FlatTrees(TrainedBooster booster) {
    Object learner = at(Ubjson.parse(booster.model()), Object.class, "learner");
    String objective = at(learner, String.class, "objective", "name");
    if (!IDENTITY_LINK.contains(objective)) {
      throw new IllegalArgumentException("The objective " + objective + " is not supported");
    }
    start =
        Float.parseFloat(
            at(learner, String.class, "learner_model_param", "base_score")
                .replaceAll("[\\[\\]]", ""));
    List<?> stored = at(learner, List.class, "gradient_booster", "model", "trees");
    // XGBoost takes zero rounds to mean all of them.
    List<Tree> trees =
        stored.stream()
            .limit(booster.rounds() == 0 ? stored.size() : booster.rounds())
            .map(Tree::of)
            .toList();
    roots = new int[trees.size()];
    depths = new int[trees.size()];
    values = new float[trees.stream().mapToInt(tree -> tree.left().limit()).sum()];
    covers = new float[values.length];
    nodes = new int[STRIDE * values.length];
    for (int tree = 0; tree < roots.length; tree++) {
      roots[tree] = free;
      free += STRIDE;
      depths[tree] = place(trees.get(tree), 0, roots[tree]);
    }
  }

  /**
   * Each feature twice, as a whole number of the same order: with a blank as the lowest, and as the
   * highest.
   */
  static int[] ranks(double[] row) {
    int[] ranks = new int[2 * row.length];
    for (int feature = 0; feature < row.length; feature++) {
      boolean blank = Double.isNaN(row[feature]);
      int rank = rank(finite(row[feature]));
      ranks[2 * feature] = blank ? Integer.MIN_VALUE : rank;
      ranks[2 * feature + 1] = blank ? LEAF - 1 : rank;
    }
    return ranks;
  }

  /** XGBoost refuses infinity, which a huge double would become. */
  static float finite(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }

  /**
   * All trees go down a level at a time, with no branch, so that their reads from memory overlap.
   */
  float predict(int[] ranks) {
    int[] at = roots.clone();
    for (int moved = 1; moved != 0; ) {
      moved = 0;
      for (int tree = 0; tree < at.length; tree++) {
        int node = at[tree];
        at[tree] = next(node, ranks);
        moved |= at[tree] ^ node;
      }
    }
    float sum = start;
    for (int leaf : at) {
      sum += values[leaf / STRIDE];
    }
    return sum;
  }

  /** The same for a block of rows, which go down one tree together while it is in the cache. */
  float[] predict(int[][] rows) {
    float[] sums = new float[rows.length];
    Arrays.fill(sums, start);
    int[] at = new int[rows.length];
    for (int tree = 0; tree < roots.length; tree++) {
      Arrays.fill(at, roots[tree]);
      for (int level = 0; level < depths[tree]; level++) {
        for (int row = 0; row < at.length; row++) {
          at[row] = next(at[row], rows[row]);
        }
      }
      for (int row = 0; row < at.length; row++) {
        sums[row] += values[at[row] / STRIDE];
      }
    }
    return sums;
  }

  /** Adds each feature's SHAP value, times a weight. */
  void explain(double[] ranks, double weight, double[] parts) {
    shap.get().explain(ranks, weight, parts);
  }

  @Override
  public boolean isLeaf(int node) {
    return nodes[node + 2] == node;
  }

  @Override
  public int left(int node) {
    return nodes[node + 2];
  }

  @Override
  public int right(int node) {
    return nodes[node + 2] + STRIDE;
  }

  @Override
  public int feature(int node) {
    return nodes[node] / 2;
  }

  @Override
  public int input(int node) {
    return nodes[node];
  }

  @Override
  public double limit(int node) {
    return nodes[node + 1];
  }

  @Override
  public double cover(int node) {
    return covers[node / STRIDE];
  }

  @Override
  public double value(int leaf) {
    return values[leaf / STRIDE];
  }

  private TreeShap prepareShap() {
    return new TreeShap(
        Arrays.stream(roots).mapToObj(root -> new TreeShap.Term(this, root, 1)).toList());
  }

  private int next(int node, int[] ranks) {
    return nodes[node + 2] + STRIDE * (int) ((nodes[node + 1] - 1L - ranks[nodes[node]]) >>> 63);
  }

  /** Puts a node's two children side by side, and returns the depth below it. */
  private int place(Tree tree, int node, int at) {
    covers[at / STRIDE] = tree.covers().get(node);
    if (tree.left().get(node) < 0) {
      nodes[at + 1] = LEAF;
      nodes[at + 2] = at;
      values[at / STRIDE] = tree.conditions().get(node);
      return 0;
    }
    int left = free;
    free += 2 * STRIDE;
    nodes[at] = 2 * tree.features().get(node) + 1 - tree.blanksGoLeft().get(node);
    nodes[at + 1] = rank(tree.conditions().get(node));
    nodes[at + 2] = left;
    return 1
        + Math.max(
            place(tree, tree.left().get(node), left),
            place(tree, tree.right().get(node), left + STRIDE));
  }

  private static int rank(float value) {
    // Adding zero turns minus zero into zero.
    int bits = Float.floatToRawIntBits(value + 0f);
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }

  private static <T> T at(Object parent, Class<T> type, String... path) {
    Object value = parent;
    for (String name : path) {
      value = value instanceof Map<?, ?> fields ? fields.get(name) : null;
    }
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("The booster has no " + String.join(".", path));
    }
    return type.cast(value);
  }
}
