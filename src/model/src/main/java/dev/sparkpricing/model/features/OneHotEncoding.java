package dev.sparkpricing.model.features;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sparkpricing.model.cells.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One-hot encoding of a category, or multi-hot of a list. An unknown label, and a missing cell,
 * sets no flag.
 */
public final class OneHotEncoding implements Encoding {
  private static final long serialVersionUID = 1L;

  private final String column;
  private final List<String> labels;
  private final Map<String, Integer> bySpelling = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  @JsonCreator
  public OneHotEncoding(
      @JsonProperty("column") String column, @JsonProperty("labels") List<String> labels) {
    this.column = column;
    this.labels = labels.stream().sorted().toList();
    for (String label : this.labels) {
      byKey.putIfAbsent(Labels.key(label), bySpelling.size());
      bySpelling.put(label, bySpelling.size());
    }
  }

  @Override
  @JsonProperty
  public String column() {
    return column;
  }

  @JsonProperty
  public List<String> labels() {
    return labels;
  }

  @Override
  public List<String> names() {
    return labels.stream().map(label -> column + ": " + label).toList();
  }

  @Override
  public int width() {
    return labels.size();
  }

  @Override
  public boolean knows(String label) {
    return indexOf(label) >= 0;
  }

  @Override
  public void write(@Nullable Object cell, double[] features, int offset) {
    for (String label : labelsIn(cell)) {
      int index = indexOf(label);
      if (index >= 0) {
        features[offset + index] = 1;
      }
    }
  }

  private int indexOf(String label) {
    Integer exact = bySpelling.get(label);
    return exact != null ? exact : byKey.getOrDefault(Labels.key(label), -1);
  }

  /** A list's items, or any other cell as one label, where the number 3 is "3". */
  public static List<String> labelsIn(@Nullable Object cell) {
    if (cell instanceof List<?> items) {
      Set<String> seen = new HashSet<>(2 * items.size());
      List<String> labels = new ArrayList<>(items.size());
      for (Object item : items) {
        if (item != null && seen.add(item.toString())) {
          labels.add(item.toString());
        }
      }
      return labels;
    }
    if (cell instanceof Double number && number == number.longValue()) {
      return List.of(String.valueOf(number.longValue()));
    }
    return cell == null ? List.of() : List.of(cell.toString());
  }
}
