package dev.sparkpricing.pipeline.train.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureSelection;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.mllib.Parameters;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.feature.Instance;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ElasticNetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "elasticNetParam: [0.5], maxIter: [3]",
        "standardization: [false], fitIntercept: [false]",
        "loss: [huber], maxIter: [3]"
      })
  void eachPointOfAFoldGivesWhatTheEstimatorGives(String grid) {
    Jobs jobs =
        new Jobs(folder)
            .with(
                "id,size,beds,price",
                120,
                i -> "%d,%d,%d,%d".formatted(i, i % 37, i % 5, 50 + i % 37 + 9 * (i % 5) + i % 11));
    PricingJobSpec spec =
        jobs.spec("training: {candidates: [{algorithm: linear, grid: {" + grid + "}}]}");
    Candidate candidate = spec.trainingOrDefault().candidates().get(0);
    Map<String, JsonNode> point = new HashMap<>();
    candidate.grid().forEach((name, values) -> point.put(name, values.get(0)));
    Listings listings = jobs.prepare("").listings();
    CrossFitted encoder =
        FeatureSelection.choose(listings, spec.featuresOrDefault(), Map.of()).encoder();

    try (Examples examples = new Examples(listings, encoder, List.of())) {
      Problem problem =
          new Problem(
              examples,
              encoder.whole(),
              candidate,
              new PriceScale(true, 1, 1000),
              TrainingTable.scaler(
                  Examples.features(examples.onDriver(fold -> true)),
                  encoder.whole().width(),
                  Scaling.MIN_MAX),
              -1,
              1);
      List<Map<String, JsonNode>> points =
          Stream.of(0.5, 0.01, 0.1).map(penalty -> with(point, penalty)).toList();
      List<Algorithm.FoldFit> fits = new ElasticNet().fitFold(problem, points, 0);

      assertThat(fits.get(0).outputs()).isNotEqualTo(fits.get(1).outputs());
      for (int i = 0; i < points.size(); i++) {
        LinearRegressionModel model =
            Parameters.set(Parameters.wire(new LinearRegression(), 1), points.get(i), "grid")
                .fit(problem.tableWithout(0).rows());
        assertThat(fits.get(i).outputs())
            .containsExactly(
                Mllib.predict(model::predict, problem.scaled(Examples.features(problem.fold(0)))),
                within(1e-9));
      }
    }
  }

  @Test
  void thePointsOfAGridReadTheRowsOnce() {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext());
    LongAccumulator read = spark.sc().longAccumulator();
    SummedInstances rows =
        new SummedInstances(
            spark
                .parallelize(List.of(1.0, 2.0, 4.0))
                .map(
                    size -> {
                      read.add(1);
                      return new Instance(3 * size, 1, Vectors.dense(new double[] {size}));
                    })
                .rdd());

    assertThat(ElasticNet.solve(rows, new LinearRegression()).coefficients().apply(0))
        .isCloseTo(3, within(1e-9));
    assertThat(
            ElasticNet.solve(rows, new LinearRegression().setRegParam(1)).coefficients().apply(0))
        .isLessThan(2.9);
    assertThat(read.value()).isEqualTo(3);
    assertThat(new ElasticNet().shared(with(Map.of(), 1)))
        .isEqualTo(new ElasticNet().shared(with(Map.of(), 2)));
  }

  private static Map<String, JsonNode> with(Map<String, JsonNode> point, double penalty) {
    Map<String, JsonNode> longer = new HashMap<>(point);
    longer.put("regParam", DoubleNode.valueOf(penalty));
    return longer;
  }
}
