package dev.sparkpricing.model.price;

import dev.sparkpricing.model.prices.PriceScale;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The way from a base price to a listing's, in money.
 *
 * @param all one for each column that moves the price, the largest first
 */
public record Reasons(double basePrice, List<Reason> all) {
  /** How many reasons a price comes with, unless the caller says. */
  public static final int MAIN = 5;

  /** Stands for the columns beyond the main ones. */
  public static final String OTHERS = "(all others)";

  /** Stands for what listings like this one cost beyond what its known fields account for. */
  public static final String SIMILAR = "(similar listings)";

  /** Stands for unknown fields in a model that can only take them as blank. */
  public static final String BLANKS = "(unknown fields)";

  /** Below this, the parts cancel out, and their sum says nothing of the scale. */
  private static final double NO_CHANGE = 1e-9;

  /**
   * What one column adds.
   *
   * @param percent of the base price
   */
  public record Reason(String column, double amount, double percent) {}

  /** Each part becomes money at the one rate that makes them add up to the price. */
  static Reasons of(
      Predictor predictor, double[] row, PriceScale scale, IntFunction<String> owners) {

    Predictor.Parts parts = predictor.parts(List.of(row)).get(0);
    double base = scale.price(parts.base());
    double sum = Arrays.stream(parts.features()).sum();
    double rate =
        Math.abs(sum) > NO_CHANGE
            ? (scale.price(parts.output()) - base) / sum
            : scale.logarithm() ? base : 1;
    Map<String, Double> amounts = new LinkedHashMap<>();
    for (int feature = 0; feature < row.length; feature++) {
      amounts.merge(owners.apply(feature), rate * parts.features()[feature], Double::sum);
    }
    return of(base, amounts);
  }

  static Reasons of(double base, Map<String, Double> amounts) {
    return new Reasons(
        base,
        amounts.entrySet().stream()
            .filter(column -> column.getValue() != 0)
            .map(
                column ->
                    new Reason(column.getKey(), column.getValue(), 100 * column.getValue() / base))
            .sorted(Comparator.comparingDouble(reason -> -Math.abs(reason.amount())))
            .toList());
  }

  /** The same in proportion, so that they add up to this price. */
  Reasons scaledTo(double price) {
    double factor = price / (basePrice + all.stream().mapToDouble(Reason::amount).sum());
    return new Reasons(
        factor * basePrice,
        all.stream()
            .map(reason -> new Reason(reason.column, factor * reason.amount, reason.percent))
            .toList());
  }

  /** With these columns' names in parentheses, since the listing did not give them. */
  Reasons notGiven(List<String> columns) {
    return new Reasons(
        basePrice,
        all.stream()
            .map(
                reason ->
                    columns.contains(reason.column)
                        ? new Reason("(" + reason.column + ")", reason.amount, reason.percent)
                        : reason)
            .toList());
  }

  /** So many of the largest, and then the rest as one. */
  public List<Reason> main(int count) {
    return all.size() <= count
        ? all
        : Stream.concat(all.stream().limit(count), Stream.of(beyond(count))).toList();
  }

  /** The rest as one. */
  public Reason beyond(int count) {
    double rest = all.stream().skip(count).mapToDouble(Reason::amount).sum();
    return new Reason(OTHERS, rest, 100 * rest / basePrice);
  }
}
