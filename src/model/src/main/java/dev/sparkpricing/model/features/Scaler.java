package dev.sparkpricing.model.features;

import dev.sparkpricing.model.stats.Sorted;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Fills each missing feature with its median and then scales it, for models that take no NaN. */
public record Scaler(double[] fills, double[] offsets, double[] units) implements Serializable {

  /** What the features look like afterwards. */
  public enum Kind {
    /** As they were. */
    NONE,
    /** Mean 0 and standard deviation 1. */
    STANDARD,
    /** From 0 to 1. */
    MIN_MAX
  }

  public static Scaler learn(List<double[]> rows, int width, Kind kind) {
    Scaler scaler = new Scaler(new double[width], new double[width], new double[width]);
    for (int feature = 0; feature < width; feature++) {
      int index = feature;
      DescriptiveStatistics values =
          new DescriptiveStatistics(
              rows.stream().mapToDouble(row -> row[index]).filter(Double::isFinite).toArray());
      boolean empty = values.getN() == 0;
      double unit =
          switch (kind) {
            case NONE -> 1;
            case STANDARD -> values.getStandardDeviation();
            case MIN_MAX -> values.getMax() - values.getMin();
          };
      scaler.fills[feature] = empty ? 0 : new Sorted(values.getSortedValues()).median();
      scaler.offsets[feature] =
          empty || kind == Kind.NONE
              ? 0
              : kind == Kind.STANDARD ? values.getMean() : values.getMin();
      scaler.units[feature] = unit > 0 ? unit : 1;
    }
    return scaler;
  }

  public double[] apply(double[] features) {
    double[] scaled = new double[features.length];
    for (int i = 0; i < features.length; i++) {
      scaled[i] = apply(i, features[i]);
    }
    return scaled;
  }

  double apply(int feature, double value) {
    return ((Double.isNaN(value) ? fills[feature] : value) - offsets[feature]) / units[feature];
  }

  /** A scaled value of one feature, back in the feature's own unit. */
  public double restore(int feature, double scaled) {
    return scaled * units[feature] + offsets[feature];
  }
}
