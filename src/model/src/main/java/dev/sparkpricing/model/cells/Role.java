package dev.sparkpricing.model.cells;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a column is to the pipeline. At most one column has each role up to {@link #AREA}. */
public enum Role {
  TARGET,
  ID,
  GROUP,
  TIME,
  LATITUDE,
  LONGITUDE,
  AREA,
  /** The file that the row came from. */
  SOURCE,
  /** Other ids, row numbers, URLs and licence numbers. */
  IDENTIFIER,
  /** Names, contact details and addresses: never features, and never printed. */
  PERSONAL,
  /** Gives the price away, to judge by its name. */
  LEAK,
  FEATURE;

  /** The name in reports and stored files. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
