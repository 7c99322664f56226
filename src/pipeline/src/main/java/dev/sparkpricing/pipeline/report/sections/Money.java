package dev.sparkpricing.pipeline.report.sections;

import dev.sparkpricing.api.spec.Display;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.store.result.Assessment;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts in the currency that the spec names. If it names none, they have no sign. */
public final class Money {
  private static final Pattern AMOUNT = Pattern.compile("\\d[\\d,.]*");

  private final String sign;
  private final String currency;
  private final String unit;
  private final boolean relative;

  public Money(Display display) {
    this(display, false);
  }

  /** Relative amounts are in per cent of a market's median price. */
  public Money(Display display, boolean relative) {
    this.relative = relative;
    String code = display.currency();
    sign = code == null ? "" : sign(code);
    currency = code == null ? "the data's currency" : code;
    unit = display.per() == null ? "" : " per " + display.per();
  }

  /** Such as "€12.50". */
  String amount(double value) {
    return signed(Figures.money(value));
  }

  /** For an amount that is already written. */
  String signed(String digits) {
    return relative ? digits + "%" : sign + digits;
  }

  /** A price band under its amounts in money, without the cents of large ones. */
  Assessment.Slice band(Assessment.Slice band) {
    return band.named(
        AMOUNT
            .matcher(band.name().replaceAll("(\\d{3})\\.\\d\\d", "$1"))
            .replaceAll(amount -> Matcher.quoteReplacement(signed(amount.group()))));
  }

  /** Such as " per night", or nothing. */
  String unit() {
    return unit;
  }

  /** Such as "EUR per night". */
  String inWords() {
    return relative ? "per cent of the market's median" : currency + unit;
  }

  String meanError() {
    return relative ? "Mean error" : "Mean error in money";
  }

  Axis axis(String what, boolean log) {
    return new Axis(
        what + ", in " + inWords() + (log ? " (log scale)" : ""), Axis.Unit.NUMBER, log);
  }

  private static String sign(String code) {
    String symbol =
        Currency.getAvailableCurrencies().stream()
            .filter(known -> known.getCurrencyCode().equals(code))
            .map(known -> known.getSymbol(Locale.ENGLISH))
            .findFirst()
            .orElse(code);
    return symbol.equals(code) ? code + "\u00A0" : symbol;
  }
}
