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
      index = place(index, axes.get(axis).count(), axes.get(axis).of(cells[axis]));
    }
    return index;
  }

  /** From the place by the earlier axes, that with one more of so many bins. -1 stays. */
  static int place(int earlier, int bins, int bin) {
    return earlier < 0 || bin < 0 ? -1 : earlier * bins + bin;
  }

  double effect(int index) {
    return index < 0 ? 0 : effects[index];
  }
}
