package dev.sparkpricing.model.metrics;

import org.jspecify.annotations.Nullable;

/**
 * The ranges that the IAAO's Standard on Ratio Studies accepts for homes, with the ends as assesspy
 * takes them.
 */
public enum RatioStandard {
  MEDIAN_RATIO(0.9, 1.1),
  COD(5, 15),
  PRD(0.98, 1.03),
  PRB(-0.05, 0.05);

  private final double above;
  private final double upTo;

  RatioStandard(double above, double upTo) {
    this.above = above;
    this.upTo = upTo;
  }

  public double above() {
    return above;
  }

  public double upTo() {
    return upTo;
  }

  public @Nullable Double of(RatioStudy study) {
    return switch (this) {
      case MEDIAN_RATIO -> study.medianRatio();
      case COD -> study.cod();
      case PRD -> study.prd();
      case PRB -> study.prb();
    };
  }

  /** -1 below the range, 1 above it, and 0 inside it or without a figure. */
  public int side(RatioStudy study) {
    Double value = of(study);
    if (value == null) {
      return 0;
    }
    return value <= above ? -1 : value > upTo ? 1 : 0;
  }

  /** Whether the whole interval is outside the range, so that chance is no excuse. */
  public boolean excludes(RatioIntervals intervals) {
    return side(intervals.low()) > 0 || side(intervals.high()) < 0;
  }
}
