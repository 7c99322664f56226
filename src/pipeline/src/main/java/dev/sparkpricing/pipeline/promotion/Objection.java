package dev.sparkpricing.pipeline.promotion;

import java.util.Locale;

/**
 * A cause for holding a model back.
 *
 * @param code as status gives it
 * @param message the cause, and the field that would lift it
 */
record Objection(String code, String message) {
  @com.google.errorprone.annotations.FormatMethod
  static Objection of(String code, String format, Object... values) {
    return new Objection(code, String.format(Locale.ROOT, format, values));
  }
}
