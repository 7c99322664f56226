package dev.sparkpricing.model.price;

import dev.sparkpricing.model.cells.Blanks;
import dev.sparkpricing.model.cells.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Why a field has no value. */
public enum Gap {
  /** It has one, or it is blank. */
  NONE,
  /** The file has no such column, or the request no such key. */
  ABSENT,
  /** It holds something other than a value of its type. */
  UNREADABLE;

  /** For a cell from which the reader got no value. */
  public static Gap of(ColumnReader reader, @Nullable String cell) {
    String text = cell == null ? "" : Blanks.trim(cell);
    // A count of bathrooms need not say whether they are shared.
    boolean blank =
        Blanks.isMissing(text)
            || Blanks.isVague(text)
            || reader.part() == ColumnReader.Part.BATH_SHARED;
    return blank ? NONE : UNREADABLE;
  }
}
