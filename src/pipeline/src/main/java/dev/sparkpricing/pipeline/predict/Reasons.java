package dev.sparkpricing.pipeline.predict;

import dev.sparkpricing.model.prices.PriceScale;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The way from a base price to a listing's, in money.
 *
 * @param all one for each column that moves the price, the largest first
 */
public record Reasons(double basePrice, List<Reason> all) {
  /** Stands for the columns beyond the main ones. */
  public static final String OTHERS = "(all others)";

  /** Below this, the parts cancel out, and their sum says nothing of the scale. */
  private static final double NO_CHANGE = 1e-9;

  /**
   * What one column adds.
   *
   * @param percent of the base price
   */
  public record Reason(String column, double amount, double percent) {}

  /** Each part becomes money at the one rate that makes them add up to the price. */
  static Reasons of(Predictor.Parts parts, double output, PriceScale scale, List<String> owners) {
    double base = scale.price(parts.base());
    double sum = Arrays.stream(parts.features()).sum();
    double rate =
        Math.abs(sum) > NO_CHANGE
            ? (scale.price(output) - base) / sum
            : scale.logarithm() ? base : 1;
    Map<String, Double> amounts = new LinkedHashMap<>();
    for (int feature = 0; feature < owners.size(); feature++) {
      amounts.merge(owners.get(feature), rate * parts.features()[feature], Double::sum);
    }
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

  /** So many of the largest, and then the rest as one. */
  public List<Reason> main(int count) {
    return all.size() <= count
        ? all
        : Stream.concat(all.stream().limit(count), Stream.of(beyond(count))).toList();
  }

  Reason beyond(int count) {
    double rest = all.stream().skip(count).mapToDouble(Reason::amount).sum();
    return new Reason(OTHERS, rest, 100 * rest / basePrice);
  }
}
