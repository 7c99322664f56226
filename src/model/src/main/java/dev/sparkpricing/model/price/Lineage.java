package dev.sparkpricing.model.price;

import dev.sparkpricing.model.cells.ColumnReader;
import java.io.Serializable;
import java.util.List;

/** What it takes to get some columns from a file's cells. */
public record Lineage(List<ColumnReader> readers, List<Derivation> derivations)
    implements Serializable {
  /** Whether a fill step says what a blank in the column means. */
  public boolean fills(String column) {
    return derivations.stream()
        .anyMatch(step -> step.sql() == null && step.column().equals(column));
  }
}
