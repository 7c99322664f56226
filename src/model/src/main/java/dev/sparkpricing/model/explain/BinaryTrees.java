package dev.sparkpricing.model.explain;

/** Regression trees whose nodes are numbers, as {@link TreeShap} reads them. */
public interface BinaryTrees {
  boolean isLeaf(int node);

  int left(int node);

  int right(int node);

  int feature(int node);

  /** Which of a row's inputs the node tests. A feature may have several. */
  int input(int node);

  /** A row goes left if that input is below this. */
  double limit(int node);

  /** The weight of the training rows that reach the node. */
  double cover(int node);

  double value(int leaf);
}
