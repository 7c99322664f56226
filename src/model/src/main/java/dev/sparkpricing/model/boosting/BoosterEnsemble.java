package dev.sparkpricing.model.boosting;

import java.util.Arrays;
import java.util.List;

/** The average of several boosters, such as one from each fold. Thread-safe. */
public record BoosterEnsemble(List<FlatTrees> boosters) {
  /** The ranks of this many rows fit the processor's cache. */
  private static final int BLOCK_ROWS = 64;

  /** Fewer rows cannot hide the wait for memory, so their trees go side by side instead. */
  private static final int MIN_BLOCK_ROWS = 8;

  public static BoosterEnsemble of(List<TrainedBooster> boosters) {
    return new BoosterEnsemble(boosters.stream().map(FlatTrees::new).toList());
  }

  /** A prediction for each row, which does not depend on the other rows. */
  public double[] predict(List<double[]> rows) {
    double[] means = new double[rows.size()];
    for (int start = 0; start < rows.size() && !boosters.isEmpty(); start += BLOCK_ROWS) {
      int[][] block =
          rows.subList(start, Math.min(rows.size(), start + BLOCK_ROWS)).stream()
              .map(FlatTrees::ranks)
              .toArray(int[][]::new);
      for (FlatTrees booster : boosters) {
        float[] outputs = predict(booster, block);
        for (int row = 0; row < block.length; row++) {
          means[start + row] += outputs[row] / (double) boosters.size();
        }
      }
    }
    return means;
  }

  /** A single booster. The index wraps around, so any will do. */
  public BoosterEnsemble only(int index) {
    return boosters.isEmpty()
        ? this
        : new BoosterEnsemble(List.of(boosters.get(index % boosters.size())));
  }

  /** For each row, each feature's SHAP value. */
  public double[][] contributions(List<double[]> rows) {
    return rows.stream().map(this::contributions).toArray(double[][]::new);
  }

  private double[] contributions(double[] row) {
    double[] ranks = Arrays.stream(FlatTrees.ranks(row)).asDoubleStream().toArray();
    double[] values = new double[row.length];
    boosters.forEach(booster -> booster.explain(ranks, 1.0 / boosters.size(), values));
    return values;
  }

  private static float[] predict(FlatTrees booster, int[][] block) {
    if (block.length >= MIN_BLOCK_ROWS) {
      return booster.predict(block);
    }
    float[] outputs = new float[block.length];
    for (int row = 0; row < block.length; row++) {
      outputs[row] = booster.predict(block[row]);
    }
    return outputs;
  }
}
