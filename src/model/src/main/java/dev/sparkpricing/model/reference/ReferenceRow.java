package dev.sparkpricing.model.reference;

import dev.sparkpricing.model.cells.Labels;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A training row on its way into a {@link ReferenceSet}, without its text or personal data.
 *
 * @param numbers by field
 * @param labels by field, as {@link Labels#key} spells them
 * @param features empty unless the row is to be a donor
 * @param group null if the row stands alone
 */
public record ReferenceRow(
    float[] numbers,
    @Nullable String[] labels,
    float[] features,
    double price,
    @Nullable Long group)
    implements Serializable {

  /** From a cell for each field, and the features that the model makes of them. */
  public static ReferenceRow of(
      List<Field> fields,
      @Nullable Object[] cells,
      double[] features,
      double price,
      @Nullable Long group) {
    float[] numbers = new float[fields.size()];
    @Nullable String[] labels = new String[fields.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = fields.get(i).number(cells[i], features);
      if (fields.get(i).holdsLabels() && cells[i] instanceof String label) {
        labels[i] = Labels.key(label);
      }
    }
    float[] floats = new float[features.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) features[i];
    }
    return new ReferenceRow(numbers, labels, floats, price, group);
  }

  public ReferenceRow withoutFeatures() {
    return new ReferenceRow(numbers, labels, new float[0], price, group);
  }
}
