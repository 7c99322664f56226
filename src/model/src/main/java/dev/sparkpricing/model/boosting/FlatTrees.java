package dev.sparkpricing.model.boosting;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/**
 * A booster's trees in plain arrays, for one row at a time, where a call into XGBoost costs several
 * times as much. It adds the same floats in the same order, so the answer is XGBoost's to the bit.
 */
final class FlatTrees {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /**
   * A node is its place in a row's ranks, the rank from which it goes right, and its left child.
   */
  private static final int STRIDE = 3;

  /** No rank reaches it, so a leaf, which is its own left child, holds a row. */
  private static final int LEAF = Integer.MAX_VALUE;

  /** As XGBoost's JSON has it. A leaf's condition is its value. */
  private record Tree(
      @JsonProperty("left_children") int[] left,
      @JsonProperty("right_children") int[] right,
      @JsonProperty("split_indices") int[] features,
      @JsonProperty("split_conditions") float[] conditions,
      @JsonProperty("default_left") int[] blanksGoLeft) {}

  private final float start;
  private final int[] roots;
  private final int[] nodes;
  private final float[] values;

  FlatTrees(byte[] json, int rounds) {
    try {
      String base =
          JSON.readerFor(String.class)
              .at("/learner/learner_model_param/base_score")
              .readValue(json);
      Tree[] trees =
          JSON.readerFor(Tree[].class).at("/learner/gradient_booster/model/trees").readValue(json);
      start = Float.parseFloat(base.replaceAll("[\\[\\]]", ""));
      // To XGBoost, no rounds are all of them.
      roots = new int[rounds == 0 ? trees.length : rounds];
      values =
          new float
              [Stream.of(trees).limit(roots.length).mapToInt(tree -> tree.left().length).sum()];
      nodes = new int[STRIDE * values.length];
      int free = 0;
      for (int tree = 0; tree < roots.length; tree++) {
        roots[tree] = free;
        free = place(trees[tree], 0, free, free + STRIDE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Each feature twice, as a whole number of the same order: with a blank as the lowest, and as the
   * highest.
   */
  static int[] ranks(float[] row) {
    int[] ranks = new int[2 * row.length];
    for (int feature = 0; feature < row.length; feature++) {
      boolean blank = Float.isNaN(row[feature]);
      ranks[2 * feature] = blank ? Integer.MIN_VALUE : rank(row[feature]);
      ranks[2 * feature + 1] = blank ? LEAF - 1 : rank(row[feature]);
    }
    return ranks;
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
        int right = (int) ((nodes[node + 1] - 1L - ranks[nodes[node]]) >>> 63);
        at[tree] = nodes[node + 2] + STRIDE * right;
        moved |= at[tree] ^ node;
      }
    }
    float sum = start;
    for (int leaf : at) {
      sum += values[leaf / STRIDE];
    }
    return sum;
  }

  /** Puts a node's two children side by side, and returns the next free place. */
  private int place(Tree tree, int node, int at, int free) {
    if (tree.left()[node] < 0) {
      nodes[at + 1] = LEAF;
      nodes[at + 2] = at;
      values[at / STRIDE] = tree.conditions()[node];
      return free;
    }
    nodes[at] = 2 * tree.features()[node] + 1 - tree.blanksGoLeft()[node];
    nodes[at + 1] = rank(tree.conditions()[node]);
    nodes[at + 2] = free;
    return place(
        tree,
        tree.right()[node],
        free + STRIDE,
        place(tree, tree.left()[node], free, free + 2 * STRIDE));
  }

  private static int rank(float value) {
    // Adding zero turns minus zero into zero.
    int bits = Float.floatToRawIntBits(value + 0f);
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }
}
