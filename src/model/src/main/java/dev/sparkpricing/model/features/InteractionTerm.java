package dev.sparkpricing.model.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What two or three columns add to the log price together, beyond their own linear terms: a table
 * with an effect for each combination of their bins. A row that has no bin in one gets zero.
 *
 * @param effects with the last axis changing fastest
 */
public record InteractionTerm(List<Binning> axes, float[] effects) implements Encoding {
  /** A table that has learned nothing yet. */
  static InteractionTerm over(List<Binning> axes) {
    return new InteractionTerm(List.copyOf(axes), new float[(int) size(axes)]);
  }

  static long size(List<Binning> axes) {
    return axes.stream().mapToLong(Binning::count).reduce(1, Math::multiplyExact);
  }

  /** All its columns, since its effect is no more one's than another's. */
  @Override
  public String column() {
    return String.join(" and ", reads());
  }

  @Override
  public List<String> reads() {
    return axes.stream().map(Binning::column).toList();
  }

  @Override
  public List<String> names() {
    return List.of(column() + " (interaction)");
  }

  @Override
  public void write(@Nullable Object cell, double[] features, int offset) {
    features[offset] = effect(indexOf(cell));
  }

  /** The place of a row's cells among the effects, or -1. */
  int indexOf(@Nullable Object cell) {
    if (!(cell instanceof Object[] cells)) {
      return -1;
    }
    int index = 0;
    for (int axis = 0; axis < cells.length; axis++) {
      int bin = axes.get(axis).of(cells[axis]);
      if (bin < 0) {
        return -1;
      }
      index = index * axes.get(axis).count() + bin;
    }
    return index;
  }

  double effect(int index) {
    return index < 0 ? 0 : effects[index];
  }
}
