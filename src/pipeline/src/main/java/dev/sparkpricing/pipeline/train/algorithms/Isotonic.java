package dev.sparkpricing.pipeline.train.algorithms;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.inference.Moments;
import dev.sparkpricing.model.metrics.Finite;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.store.result.Explanation;
import dev.sparkpricing.store.result.Weight;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.IsotonicRegressionModel;

/** A curve over one feature that only rises, or only falls. */
final class Isotonic extends Mllib<IsotonicRegressionModel> {
  @Override
  IsotonicRegression estimator() {
    return new IsotonicRegression();
  }

  @Override
  void adapt(
      Estimator<IsotonicRegressionModel> estimator, Problem problem, Map<String, JsonNode> point) {
    List<String> names = problem.encoder().names();
    List<Moments> withLabel = Stream.generate(() -> new Moments(2)).limit(names.size()).toList();
    for (Example example : problem.training()) {
      double[] features = problem.scaler().apply(example.features());
      for (int i = 0; i < features.length; i++) {
        withLabel.get(i).add(features[i], problem.scale().label(example.price()));
      }
    }
    double[] correlations =
        withLabel.stream()
            .mapToDouble(
                moments -> requireNonNullElse(Finite.orNull(moments.correlation(0, 1)), 0.0))
            .toArray();
    String wanted =
        requireNonNullElse(
            problem.candidate().feature(), Weight.ranked(names, correlations).get(0).feature());
    int feature = names.indexOf(Names.match(wanted, names).orElseThrow());
    ((IsotonicRegression) estimator)
        .setFeatureIndex(feature)
        .setIsotonic(correlations[feature] >= 0);
  }

  @Override
  ToDoubleFunction<Vector> predictor(IsotonicRegressionModel model, Map<String, JsonNode> point) {
    int feature = model.getFeatureIndex();
    return features -> model.predict(features.apply(feature));
  }

  @Override
  Explanation explain(IsotonicRegressionModel model, Problem problem) {
    return new Explanation(
        null, null, List.of(new Weight(problem.encoder().names().get(model.getFeatureIndex()), 1)));
  }
}
