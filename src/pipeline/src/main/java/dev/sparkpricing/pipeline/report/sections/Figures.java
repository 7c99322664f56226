package dev.sparkpricing.pipeline.report.sections;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them. An absent one is empty text. {@link Money} adds the currency. */
final class Figures {
  private static final MathContext DIGITS = new MathContext(3);

  private Figures() {}

  static String count(long count) {
    return new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(count);
  }

  /** Such as "1 row" and "2 rows". */
  static String count(long count, String thing) {
    return count(count) + " " + thing + (count == 1 ? "" : "s");
  }

  /**
   * To three digits, or whole if it has more. Four digits have no comma, since they may be a year.
   */
  static String number(@Nullable Double value) {
    if (value == null || !Double.isFinite(value)) {
      return "";
    }
    double size = Math.abs(value);
    String digits;
    if (size != 0 && (size < 1e-4 || size >= 1e15)) {
      digits = String.format(Locale.ROOT, "%.2e", size);
    } else {
      digits =
          size >= 100
              ? (size < 9999.5 ? String.valueOf(Math.round(size)) : count(Math.round(size)))
              : BigDecimal.valueOf(size).round(DIGITS).stripTrailingZeros().toPlainString();
    }
    return (value < 0 ? "−" : "") + digits;
  }

  /** For scores that are compared down a column. */
  static String fixed(@Nullable Double value, int decimals) {
    return value == null
        ? ""
        : String.format(Locale.ROOT, "%,." + decimals + "f", value).replace('-', '−');
  }

  static String money(double value) {
    return fixed(value, value < 1000 ? 2 : 0);
  }

  static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  static String finePercent(double share) {
    return share > 0 && share < 0.0005 ? "<0.1%" : fixed(100 * share, 1) + "%";
  }

  /** Such as "3.1% to 3.4%", or "about 3.1%" if both ends read the same. */
  static String span(String low, String high) {
    return low.equals(high) ? "about " + low : low + " to " + high;
  }
}
