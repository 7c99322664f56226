package dev.sparkpricing.model.forest;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A tree as one array, which a task returns far faster than it would an object for each node. */
public final class GrownTree implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LEAF = -1;

  /** Parents first, and left before right: a node's sums, and its split or the mark of a leaf. */
  private final double[] nodes;

  private final int sumCount;

  /** Rows whose feature does not exceed the threshold go left. */
  public record Split(int feature, double threshold, double gain) {}

  /** Makes the nodes of another kind of tree. The sums are those of {@link Impurity}. */
  public interface Visitor<N> {
    N leaf(double[] sums);

    N fork(double[] sums, Split split, N left, N right);
  }

  private GrownTree(double[] nodes, int sumCount) {
    this.nodes = nodes;
    this.sumCount = sumCount;
  }

  /** What the visitor makes of the root. */
  public <N> N accept(Visitor<N> visitor) {
    return next(DoubleBuffer.wrap(nodes), visitor);
  }

  private <N> N next(DoubleBuffer unread, Visitor<N> visitor) {
    double[] sums = new double[sumCount];
    int feature = (int) unread.get(sums).get();
    if (feature == LEAF) {
      return visitor.leaf(sums);
    }
    Split split = new Split(feature, unread.get(), unread.get());
    return visitor.fork(sums, split, next(unread, visitor), next(unread, visitor));
  }

  /** Takes a fork, then all that is to its left, and then all that is to its right. */
  static final class Builder {
    private final DoubleStream.Builder nodes = DoubleStream.builder();

    void leaf(double[] sums) {
      Arrays.stream(sums).forEach(nodes);
      nodes.add(LEAF);
    }

    void fork(double[] sums, Split split) {
      Arrays.stream(sums).forEach(nodes);
      nodes.add(split.feature()).add(split.threshold()).add(split.gain());
    }

    GrownTree build(int sumCount) {
      return new GrownTree(nodes.build().toArray(), sumCount);
    }
  }
}
