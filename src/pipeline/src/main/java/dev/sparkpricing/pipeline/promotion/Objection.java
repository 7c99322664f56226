package dev.sparkpricing.pipeline.promotion;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/**
 * A cause for holding a model back.
 *
 * @param code as status gives it
 * @param message the cause, and the field that would lift it
 */
record Objection(String code, String message) {
  @FormatMethod
  static Objection of(String code, @FormatString String format, Object... values) {
    return new Objection(code, String.format(Locale.ROOT, format, values));
  }
}
