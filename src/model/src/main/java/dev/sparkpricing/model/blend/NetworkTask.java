package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.network.Backpropagation;
import dev.sparkpricing.model.network.NetworkSettings;
import dev.sparkpricing.model.network.Perceptron;
import dev.sparkpricing.model.network.RampEncoding;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The training of a blend's neural networks. They learn the log price itself, which keeps their
 * errors apart from the line's. But a network cannot be held to one direction, so with monotone
 * columns it is not shown those, and learns what the line gets wrong.
 *
 * @param labels one for each training row, from the base, and in units of the line's usual error
 */
public record NetworkTask(
    int[] features,
    RampEncoding inputs,
    double[] labels,
    double base,
    double usualError,
    NetworkSettings settings)
    implements Serializable {
  public static boolean isOnLine(FeatureLayout layout) {
    return !layout.monotone().isEmpty();
  }

  /**
   * A task for these rows.
   *
   * @param line the linear model's log prices, out of fold
   * @param rampsOfANumber at least 3. A linear term gets a third as many, being nearly straight
   */
  public static NetworkTask of(
      TrainingRows rows,
      FeatureLayout layout,
      double[] line,
      int rampsOfANumber,
      NetworkSettings settings) {
    int[] features = layout.unconstrained(IntStream.range(0, layout.owners().size()).toArray());
    int[] ramps =
        Arrays.stream(features)
            .map(
                feature ->
                    Arrays.binarySearch(layout.terms(), feature) >= 0
                        ? rampsOfANumber / 3
                        : rampsOfANumber)
            .toArray();
    double[] left =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> rows.logPrices()[row] - line[row])
            .toArray();
    double usual = Math.max(1e-3, Arrays.stream(left).map(Math::abs).average().orElseThrow());
    double[] learned = isOnLine(layout) ? left : rows.logPrices();
    double base = Arrays.stream(learned).average().orElseThrow();
    return new NetworkTask(
        features,
        RampEncoding.learn(
            Stream.of(rows.features()).map(row -> FeatureLayout.pick(row, features)).toList(),
            ramps),
        Arrays.stream(learned).map(label -> (label - base) / usual).toArray(),
        base,
        usual,
        settings);
  }

  /** One network, from the rows of the folds that pass the test. */
  public Perceptron learn(TrainingRows rows, IntPredicate folds, long seed) {
    int[] chosen = rows.in(folds);
    return Backpropagation.train(
        Arrays.stream(chosen)
            .mapToObj(row -> inputs.encode(FeatureLayout.pick(rows.features()[row], features)))
            .toList(),
        inputs.width(),
        FeatureLayout.pick(labels, chosen),
        FeatureLayout.pick(rows.weights(), chosen),
        settings,
        seed);
  }

  public NetworkMember member(List<Perceptron> networks) {
    return new NetworkMember(features, base, usualError, inputs, networks);
  }

  /** Each row's output from the network that had not seen it, given one for each fold. */
  public static double[] outOfFold(TrainingRows rows, NetworkMember byFold) {
    List<Integer> folds = rows.foldNumbers();
    return IntStream.range(0, rows.size())
        .parallel()
        .mapToDouble(
            row -> byFold.only(folds.indexOf(rows.folds()[row])).predict(rows.features()[row]))
        .toArray();
  }
}
