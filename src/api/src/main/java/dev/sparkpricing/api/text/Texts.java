package dev.sparkpricing.api.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Makes text and numbers short enough for messages and status. */
public final class Texts {
  private static final String CUT = "...";

  private Texts() {}

  /** The text, or as much of its start as fits, never ending in half a character. */
  public static String cut(String text, int maxLength) {
    if (text.length() <= maxLength) {
      return text;
    }
    int end = maxLength - CUT.length();
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + CUT;
  }

  /** To four digits, or whole if it has more. */
  public static String number(double value) {
    return Math.abs(value) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  /** A share, such as 0.0714, as "7.1%". */
  public static String percent(double share) {
    return String.format(Locale.ROOT, "%,.1f%%", 100 * share);
  }
}
