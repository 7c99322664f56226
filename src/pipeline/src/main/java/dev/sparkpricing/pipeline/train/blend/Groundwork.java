package dev.sparkpricing.pipeline.train.blend;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Slots;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.metrics.Errors;
import dev.sparkpricing.model.prices.Fence;
import dev.sparkpricing.model.prices.GroupWeights;
import dev.sparkpricing.model.prices.Junk;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.train.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * What the trees start from: the training rows without junk prices, and the line.
 *
 * @param lineOutputs each row's log price, out of fold
 * @param fetched how many training rows fitted the driver, junk included
 */
record Groundwork(
    TrainingRows rows, Slots slots, Line line, double[] lineOutputs, Junk junk, int fetched) {
  /** A number for each row's group, or NaN, as an example's only extra. */
  static List<Column> groups(Listings listings) {
    return List.of(
        listings
            .catalog()
            .withRole(Role.GROUP)
            .map(
                column ->
                    when(column.cells().isNull(), Double.NaN).otherwise(xxhash64(column.labels())))
            .orElse(lit(Double.NaN)));
  }

  static Groundwork lay(Listings listings, CrossFitted encoder, long mostCells) {
    List<Example> examples =
        Examples.fetch(listings.withoutTest(), encoder, groups(listings), mostCells);
    double[] prices = Examples.prices(examples);
    List<@Nullable Double> groups = new ArrayList<>();
    examples.forEach(
        example -> groups.add(Double.isNaN(example.extras()[0]) ? null : example.extras()[0]));
    TrainingRows all =
        new TrainingRows(
            Examples.features(examples).toArray(double[][]::new),
            examples.stream().mapToInt(Example::fold).toArray(),
            Arrays.stream(prices).map(Math::log).toArray(),
            GroupWeights.of(groups));

    Slots slots = Slots.of(encoder.whole());
    Fence fence = Fence.learn(prices);
    TrainingRows trusted =
        all.only(IntStream.range(0, all.size()).filter(row -> fence.holds(prices[row])).toArray());
    double[] expected = Line.outOfFold(all, trusted, slots);
    Junk junk = Junk.learn(fence, prices, expected);
    int[] kept =
        IntStream.range(0, all.size())
            .filter(row -> !junk.test(prices[row], Math.exp(expected[row])))
            .toArray();
    return new Groundwork(
        all.only(kept),
        slots,
        Line.fit(trusted, slots),
        Arrays.stream(kept).mapToDouble(row -> expected[row]).toArray(),
        junk,
        all.size());
  }

  int junkRows() {
    return fetched - rows.size();
  }

  PriceScale scale() {
    return PriceScale.learn(Arrays.stream(rows.logPrices()).map(Math::exp).toArray(), true);
  }

  /** The scores of log prices, in the folds that pass the test. */
  Metrics score(double[] outputs, IntPredicate fold) {
    PriceScale scale = scale();
    Errors errors = new Errors();
    for (int row : rows.in(fold)) {
      errors.add(Math.exp(rows.logPrices()[row]), scale.price(outputs[row]));
    }
    return Scores.of(errors);
  }
}
