package dev.sparkpricing.model.boosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** The average of several boosters, held in native memory until it is closed. */
public final class Ensemble implements AutoCloseable {
  private static final int BATCH_ROWS = 4096;

  private final List<Trees> members;
  private final List<Booster> boosters = new ArrayList<>();
  private final List<FlatTrees> flat = new ArrayList<>();

  public Ensemble(List<Trees> members) {
    Boosting.requireNativeLibrary();
    this.members = members;
    try {
      for (Trees member : members) {
        boosters.add(member.open());
      }
    } catch (XGBoostError e) {
      close();
      throw Boosting.failure(e);
    }
  }

  /**
   * Makes later predictions quick for a few rows. It takes a while, and must come before the
   * ensemble is shared.
   */
  public void flatten() {
    try {
      for (int member = 0; member < boosters.size(); member++) {
        flat.add(
            new FlatTrees(boosters.get(member).toByteArray("json"), members.get(member).rounds()));
      }
    } catch (XGBoostError e) {
      throw Boosting.failure(e);
    }
  }

  /** A prediction for each row, which does not depend on the other rows. */
  public double[] predict(List<double[]> rows) {
    return predict(rows, 0, boosters.size());
  }

  /** The same by a single booster. The numbers go round, so any will do. */
  public double[] predictByOne(List<double[]> rows, int number) {
    int from = boosters.isEmpty() ? 0 : number % boosters.size();
    return predict(rows, from, Math.min(from + 1, boosters.size()));
  }

  private double[] predict(List<double[]> rows, int from, int to) {
    if (!flat.isEmpty()) {
      return rows.stream().mapToDouble(row -> predictFlat(row, flat.subList(from, to))).toArray();
    }
    double[] predictions = new double[rows.size()];
    try {
      for (int start = 0; start < rows.size(); start += BATCH_ROWS) {
        List<double[]> batch = rows.subList(start, Math.min(rows.size(), start + BATCH_ROWS));
        float[] cells = Boosting.flatten(batch);
        for (int member = from; member < to; member++) {
          float[][] output =
              boosters
                  .get(member)
                  .inplace_predict(
                      cells,
                      batch.size(),
                      batch.get(0).length,
                      Float.NaN,
                      new int[] {0, members.get(member).rounds()});
          for (int row = 0; row < batch.size(); row++) {
            predictions[start + row] += output[row][0] / (double) (to - from);
          }
        }
      }
    } catch (XGBoostError e) {
      throw Boosting.failure(e);
    }
    return predictions;
  }

  private static double predictFlat(double[] row, List<FlatTrees> some) {
    int[] ranks = FlatTrees.ranks(Boosting.flatten(List.of(row)));
    double mean = 0;
    for (FlatTrees member : some) {
      mean += member.predict(ranks) / (double) some.size();
    }
    return mean;
  }

  /** For each row, each feature's SHAP value. */
  public double[][] contributions(List<double[]> rows) {
    int width = rows.get(0).length;
    double[][] values = new double[rows.size()][width];
    try {
      DMatrix matrix = new DMatrix(Boosting.flatten(rows), rows.size(), width, Float.NaN);
      try {
        for (int member = 0; member < boosters.size(); member++) {
          float[][] own = boosters.get(member).predictContrib(matrix, members.get(member).rounds());
          for (int row = 0; row < rows.size(); row++) {
            for (int feature = 0; feature < width; feature++) {
              values[row][feature] += own[row][feature] / (double) boosters.size();
            }
          }
        }
      } finally {
        matrix.dispose();
      }
    } catch (XGBoostError e) {
      throw Boosting.failure(e);
    }
    return values;
  }

  /** Each feature's share of the gain of all splits. */
  public double[] importances(int width) {
    String[] names =
        IntStream.range(0, width).mapToObj(feature -> "f" + feature).toArray(String[]::new);
    double[] gains = new double[width];
    try {
      for (Booster booster : boosters) {
        booster
            .getScore(names, "total_gain")
            .forEach((name, gain) -> gains[Integer.parseInt(name.substring(1))] += gain);
      }
    } catch (XGBoostError e) {
      throw Boosting.failure(e);
    }
    double total = Arrays.stream(gains).sum();
    return Arrays.stream(gains).map(gain -> total > 0 ? gain / total : 0).toArray();
  }

  @Override
  public void close() {
    boosters.forEach(Booster::dispose);
  }
}
