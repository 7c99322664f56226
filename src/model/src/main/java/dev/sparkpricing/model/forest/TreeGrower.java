package dev.sparkpricing.model.forest;

import static dev.sparkpricing.model.forest.Impurity.ROWS;
import static dev.sparkpricing.model.forest.Impurity.WEIGHT;

import dev.sparkpricing.model.features.LabelledRows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Grows one tree, depth first, from histograms of its nodes' rows. */
final class TreeGrower {
  private final List<BinnedFeature> features;
  private final ForestSettings settings;
  private final Impurity impurity;
  private final int sumCount;
  private final double minWeight;
  private final double[] labels;
  private final int[] copies;
  private final double[] weights;

  /** The rows that the tree sees. Those of a node are next to each other. */
  private final int[] order;

  private final int[] toTheRight;
  private final double[] histogram;
  private final GrownTree.Builder tree = new GrownTree.Builder();

  /** A range of {@link #order}, with its rows' sums. */
  private record Node(int from, int to, double[] sums, boolean pure) {}

  private record Candidate(int feature, int lastBinOnTheLeft, double gain) {}

  TreeGrower(
      LabelledRows rows, List<BinnedFeature> features, ForestSettings settings, int[] copies) {
    this.features = features;
    this.settings = settings;
    this.copies = copies;
    impurity = settings.impurity();
    sumCount = impurity.sumCount(settings.classes());
    labels = rows.labels();
    weights = new double[copies.length];
    int[] seen = new int[copies.length];
    int count = 0;
    double allWeight = 0;
    for (int row = 0; row < copies.length; row++) {
      allWeight += rows.weights()[row];
      weights[row] = copies[row] * rows.weights()[row];
      if (copies[row] > 0) {
        seen[count++] = row;
      }
    }
    minWeight = settings.limits().minWeightShare() * allWeight;
    order = Arrays.copyOf(seen, count);
    toTheRight = seen;
    histogram = new double[Math.min(settings.maxBins(), copies.length) * sumCount];
  }

  GrownTree grow(SplittableRandom random) {
    grow(node(0, order.length), 0, random);
    return tree.build(sumCount);
  }

  /** Each node has its own generator, so a shallow tree is the top of a deep one. */
  private void grow(Node node, int depth, SplittableRandom random) {
    Candidate best = null;
    if (depth < settings.limits().maxDepth() && !node.pure()) {
      for (int feature : drawFeatures(random)) {
        best = better(best, node, feature);
      }
    }
    if (best == null) {
      tree.leaf(node.sums());
      return;
    }
    BinnedFeature feature = features.get(best.feature());
    tree.fork(
        node.sums(),
        new GrownTree.Split(
            best.feature(), feature.thresholds()[best.lastBinOnTheLeft()], best.gain()));
    int middle = partition(node, feature.bins(), best.lastBinOnTheLeft());
    grow(node(node.from(), middle), depth + 1, random.split());
    grow(node(middle, node.to()), depth + 1, random.split());
  }

  private Node node(int from, int to) {
    double[] sums = new double[sumCount];
    boolean pure = true;
    for (int i = from; i < to; i++) {
      int row = order[i];
      impurity.add(sums, 0, labels[row], copies[row], weights[row]);
      pure &= labels[row] == labels[order[from]];
    }
    return new Node(from, to, sums, pure);
  }

  private int[] drawFeatures(SplittableRandom random) {
    int[] drawn = new int[settings.sampling().features()];
    for (int feature = 0, count = 0; count < drawn.length; feature++) {
      if (random.nextInt(features.size() - feature) < drawn.length - count) {
        drawn[count++] = feature;
      }
    }
    return drawn;
  }

  /** The feature's best split, if it beats the best so far. */
  private @Nullable Candidate better(@Nullable Candidate soFar, Node node, int feature) {
    int thresholds = fillHistogram(node, features.get(feature));
    double[] all = node.sums();
    double before = impurity.weighted(all);
    double[] left = new double[sumCount];
    double[] right = new double[sumCount];
    double bestGain = soFar == null ? 0 : soFar.gain();
    int bestBin = -1;
    for (int bin = 0; bin < thresholds; bin++) {
      if (histogram[bin * sumCount + ROWS] == 0) {
        continue;
      }
      for (int i = 0; i < sumCount; i++) {
        left[i] += histogram[bin * sumCount + i];
        right[i] = all[i] - left[i];
      }
      double gain = (before - impurity.weighted(left) - impurity.weighted(right)) / all[WEIGHT];
      if (gain > bestGain
          && gain >= settings.limits().minGain()
          && isLargeEnough(left)
          && isLargeEnough(right)) {
        bestGain = gain;
        bestBin = bin;
      }
    }
    return bestBin < 0 ? soFar : new Candidate(feature, bestBin, bestGain);
  }

  /** Returns the number of thresholds. */
  private int fillHistogram(Node node, BinnedFeature feature) {
    char[] bins = feature.bins();
    Arrays.fill(histogram, 0, (feature.thresholds().length + 1) * sumCount, 0);
    for (int i = node.from(); i < node.to(); i++) {
      int row = order[i];
      impurity.add(histogram, bins[row] * sumCount, labels[row], copies[row], weights[row]);
    }
    return feature.thresholds().length;
  }

  private boolean isLargeEnough(double[] side) {
    return side[ROWS] >= settings.limits().minRows() && side[WEIGHT] >= minWeight;
  }

  /** Returns where the right side starts. Both keep their order, which memory is faster in. */
  private int partition(Node node, char[] bins, int lastBinOnTheLeft) {
    int middle = node.from();
    int right = 0;
    for (int i = node.from(); i < node.to(); i++) {
      int row = order[i];
      if (bins[row] <= lastBinOnTheLeft) {
        order[middle++] = row;
      } else {
        toTheRight[right++] = row;
      }
    }
    System.arraycopy(toTheRight, 0, order, middle, right);
    return middle;
  }
}
