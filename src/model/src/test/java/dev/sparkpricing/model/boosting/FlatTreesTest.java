package dev.sparkpricing.model.boosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatTreesTest {
  private static final double[] EDGES = {Double.NaN, Double.NaN, 0, -0.0, 1, -1, 1e300, -1e300};

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "reg:squarederror,depthwise,0",
    "reg:pseudohubererror,lossguide,0.01",
    "reg:absoluteerror,depthwise,2"
  })
  void givesXgboostsAnswerToTheBit(String objective, String growth, double gamma) {
    Map<String, Object> parameters =
        Map.of(
            Boosting.ROUNDS,
            80,
            Boosting.PATIENCE,
            5,
            "objective",
            objective,
            "grow_policy",
            growth,
            "gamma",
            gamma,
            "max_depth",
            9,
            "eval_metric",
            "mae");
    List<Trees> members =
        Stream.generate(() -> Boosting.train(examples(4), examples(4), parameters))
            .limit(2)
            .toList();
    List<double[]> rows = examples(EDGES.length).rows();

    try (Ensemble ensemble = new Ensemble(members)) {
      double[] expected = ensemble.predict(rows);
      ensemble.flatten();

      assertThat(ensemble.predict(rows)).containsExactly(expected);
      assertThat(Arrays.stream(expected).distinct().count()).isGreaterThan(50);
    }
  }

  private Boosting.Examples examples(int edges) {
    List<double[]> rows =
        Stream.generate(
                () ->
                    DoubleStream.generate(
                            () ->
                                random.nextInt(4) == 0
                                    ? EDGES[random.nextInt(edges)]
                                    : random.nextInt(-20, 20) / 8.0)
                        .limit(5)
                        .toArray())
            .limit(500)
            .toList();
    return new Boosting.Examples(
        rows,
        rows.stream()
            .mapToDouble(
                row -> Arrays.stream(row).map(x -> Double.isNaN(x) ? 2 : Math.sin(x)).sum())
            .toArray());
  }
}
