package dev.sparkpricing.model.metrics;

import org.jspecify.annotations.Nullable;

/** Keeps NaN and infinity, which JSON cannot hold, out of results. */
public final class Finite {
  private Finite() {}

  public static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
