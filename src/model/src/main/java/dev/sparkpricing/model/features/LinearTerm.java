package dev.sparkpricing.model.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one column adds to the log price, in a ridge regression over all the columns. */
public record LinearTerm(String column, Basis basis, double[] coefficients, double centre)
    implements Encoding {
  private static final int MAX_LABELS_FOR_TREES = 1000;

  @Override
  public List<String> names() {
    return List.of(column + " (linear term)");
  }

  /** A text is no label, so it is never an unknown one. */
  @Override
  public boolean knows(String label) {
    return basis instanceof Vocabulary words
        && (words.reading().isText() || words.expand(label).indexes().length > 0);
  }

  @Override
  public void write(@Nullable Object cell, double[] features, int offset) {
    features[offset] = of(cell);
  }

  double of(@Nullable Object cell) {
    return basis.expand(cell).dot(coefficients) - centre;
  }

  /** Whether it sums up many words, items or labels, which trees cannot do for themselves. */
  public boolean summarises() {
    return basis instanceof Vocabulary words
        && (words.reading() != Vocabulary.Reading.LABEL || words.width() > MAX_LABELS_FOR_TREES);
  }
}
