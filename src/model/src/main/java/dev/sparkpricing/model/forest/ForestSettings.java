package dev.sparkpricing.model.forest;

import java.io.Serializable;

/**
 * How each tree of a forest is grown.
 *
 * @param classes how many there are; unused with {@link Impurity#VARIANCE}
 */
public record ForestSettings(
    Impurity impurity, int classes, int maxBins, Limits limits, Sampling sampling)
    implements Serializable {
  /** A row's bin takes two bytes. */
  public static final int MOST_BINS = 1 << Character.SIZE;

  /**
   * What a split must meet.
   *
   * @param minRows on each side
   * @param minWeightShare on each side, of the weight of all the rows
   * @param minGain the fall in the node's impurity
   */
  public record Limits(int maxDepth, int minRows, double minWeightShare, double minGain)
      implements Serializable {}

  /** Which rows a tree sees, and how many features each of its nodes. */
  public record Sampling(double rowShare, boolean withReplacement, int features, long seed)
      implements Serializable {}
}
