package dev.sparkpricing.pipeline.train.blend;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.blend.FeatureLayout;
import dev.sparkpricing.model.blend.LinearModel;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.prices.GroupWeights;
import dev.sparkpricing.model.prices.OutlierBounds;
import dev.sparkpricing.model.prices.PriceOutlierRule;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.metrics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The base learner that the other parts start from: a linear model, and the training rows without
 * junk prices. All its log prices are without the offsets.
 *
 * @param facts one for each of the rows
 * @param linesWithout for each fold, the line that has not seen it
 * @param lineOutputs each row's log price, out of fold
 * @param fetched how many training rows fitted the driver, junk included
 */
record BaseModel(
    TrainingRows rows,
    List<RowFacts> facts,
    FeatureLayout layout,
    LinearModel line,
    Map<Integer, LinearModel> linesWithout,
    double[] lineOutputs,
    PriceOutlierRule junk,
    int fetched) {
  private static final int AMPLE_ROWS_FOR_A_FEATURE = 50;

  static BaseModel fit(List<Example> examples, Encoder encoder) {
    FeatureLayout layout = FeatureLayout.of(encoder);
    MarketLevel market = encoder.market().orElse(null);
    List<RowFacts> facts = examples.stream().map(RowFacts::of).toList();
    double[] prices = Examples.prices(examples);
    double[] offsets =
        examples.stream().mapToDouble(row -> layout.offset(row.features())).toArray();
    TrainingRows all =
        new TrainingRows(
            Examples.features(examples).toArray(double[][]::new),
            examples.stream().mapToInt(Example::fold).toArray(),
            IntStream.range(0, prices.length)
                .mapToDouble(row -> Math.log(prices[row]) - offsets[row])
                .toArray(),
            GroupWeights.times(
                facts.stream().mapToDouble(RowFacts::group).toArray(),
                facts.stream().mapToDouble(row -> row.weightUnder(market)).toArray()));

    OutlierBounds fence = OutlierBounds.learn(prices);
    TrainingRows trusted =
        all.only(IntStream.range(0, all.size()).filter(row -> fence.holds(prices[row])).toArray());
    Map<Integer, LinearModel> lines =
        LinearModel.withoutEachFold(trusted, all.foldNumbers(), layout);
    double[] outputs =
        examples.stream()
            .mapToDouble(row -> requireNonNull(lines.get(row.fold())).predict(row.features()))
            .toArray();
    double[] expected =
        IntStream.range(0, all.size()).mapToDouble(row -> outputs[row] + offsets[row]).toArray();
    PriceOutlierRule junk = PriceOutlierRule.learn(fence, prices, expected);
    int[] kept =
        IntStream.range(0, all.size())
            .filter(row -> !junk.test(prices[row], Math.exp(expected[row])))
            .toArray();
    return new BaseModel(
        all.only(kept),
        Arrays.stream(kept).mapToObj(facts::get).toList(),
        layout,
        LinearModel.fit(trusted, layout),
        lines,
        Arrays.stream(kept).mapToDouble(row -> outputs[row]).toArray(),
        junk,
        all.size());
  }

  /** With so many rows for each feature, a model needs less holding back. */
  boolean hasAmpleRows() {
    return rows.size() >= AMPLE_ROWS_FOR_A_FEATURE * layout.owners().size();
  }

  int junkRows() {
    return fetched - rows.size();
  }

  /** Holds the prices at their own dates, and at the latest. */
  PriceScale scale() {
    return PriceScale.learn(
        DoubleStream.concat(
                Arrays.stream(prices(rows.logPrices())),
                Arrays.stream(rows.logPrices()).map(Math::exp))
            .toArray(),
        true);
  }

  /** From a log price for each row to money, with the offsets. */
  double[] prices(double[] outputs) {
    return IntStream.range(0, outputs.length)
        .mapToDouble(row -> Math.exp(outputs[row] + layout.offset(rows.features()[row])))
        .toArray();
  }

  /** The scores of log prices, in the folds that pass the test. */
  Metrics score(double[] outputs, IntPredicate fold) {
    PriceScale scale = scale();
    double[] actual = prices(rows.logPrices());
    double[] predicted = prices(outputs);
    int[] chosen = rows.in(fold);
    return Scores.of(
        Arrays.stream(chosen).mapToDouble(row -> actual[row]).toArray(),
        Arrays.stream(chosen).mapToDouble(row -> scale.held(predicted[row])).toArray());
  }
}
