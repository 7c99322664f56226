package dev.sparkpricing.pipeline.mllib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.NumericEncoding;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.Tally;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.OneVsRest;
import org.apache.spark.ml.classification.OneVsRestModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.RandomForestRegressionModel;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.ml.tree.impl.DecisionTreeMetadata;
import org.apache.spark.mllib.tree.configuration.Strategy;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fits in memory, beside MLlib's own on the same rows. */
@Tag("slow")
class EstimatorsTest {
  private static final int WIDTH = 5;
  private static final int ROWS = 1500;

  @TempDir static Path folder;
  private static Examples examples;
  private static TrainingTable numbers;
  private static TrainingTable classes;

  /** With fewer values than bins, both ways have the same thresholds. One feature is constant. */
  @BeforeAll
  static void makeRows() {
    Random random = new Random(8);
    List<Example> rows =
        IntStream.range(0, 2 * ROWS)
            .mapToObj(
                i -> {
                  double[] x = random.ints(WIDTH, 1, 25).asDoubleStream().toArray();
                  x[WIDTH - 1] = 7;
                  double price = 40 + x[0] + x[1] * x[2] / 12 + 3 * random.nextGaussian();
                  double band = price < 58 ? 0 : price < 74 ? 1 : 2;
                  return new Example(
                      i, i % 2, price, x, new double[] {band, 0.5 + random.nextDouble() + band});
                })
            .toList();
    Listings listings =
        new Jobs(folder).with("size,price", 60, i -> i + "," + (50 + i)).prepare("").listings();
    Encoder encoder = new Encoder(List.<Encoding>of(new NumericEncoding("size")));
    examples = Examples.of(listings, CrossFitted.of(encoder), rows);
    Scaler scaler = TrainingTable.scaler(Examples.features(rows), WIDTH, Scaling.NONE);
    numbers = new TrainingTable(examples, row -> row.fold() == 0, scaler, Example::price, row -> 1);
    classes =
        new TrainingTable(
            examples,
            row -> row.fold() == 0,
            scaler,
            row -> row.extras()[0],
            row -> row.extras()[1]);
  }

  @AfterAll
  static void release() {
    examples.close();
  }

  private static <E extends Estimator<?>> E set(E estimator, String parameters)
      throws JsonProcessingException {
    Parameters.setIfPresent(estimator, "weightCol", TrainingTable.EXTRA);
    Map<String, JsonNode> values =
        new YAMLMapper().readValue("{" + parameters + "}", new TypeReference<>() {});
    return Parameters.set(Parameters.wire(estimator, 1), values, "grid");
  }

  private static String nodes(String description) {
    return description.substring(description.indexOf('\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maxDepth: 0",
        "maxDepth: 4",
        "maxDepth: 30, minInstancesPerNode: 40",
        "maxDepth: 9, minInfoGain: 6",
        "maxDepth: 9, minWeightFractionPerNode: 0.04"
      })
  void aRegressionTreeIsMllibs(String parameters) throws IOException {
    DecisionTreeRegressor estimator = set(new DecisionTreeRegressor(), parameters);
    DecisionTreeRegressionModel ours = Estimators.fit(estimator, numbers);
    DecisionTreeRegressionModel theirs = estimator.fit(numbers.rows());

    assertThat(ours.numNodes()).isEqualTo(theirs.numNodes());
    assertThat(ours.featureImportances().toArray())
        .containsExactly(theirs.featureImportances().toArray(), within(1e-9));
    for (double[] row : Examples.features(examples.onDriver(fold -> true))) {
      assertThat(ours.predict(Vectors.dense(row)))
          .isCloseTo(theirs.predict(Vectors.dense(row)), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "impurity: gini",
        "impurity: Entropy, minInfoGain: 0.05",
        "pruneTree: false",
        "minWeightFractionPerNode: 0.1"
      })
  void aWeightedClassificationTreeIsMllibs(String parameters) throws IOException {
    DecisionTreeClassifier estimator =
        set(new DecisionTreeClassifier(), "maxDepth: 4, minInstancesPerNode: 20, " + parameters);
    DecisionTreeClassificationModel ours = Estimators.fit(estimator, classes);
    DecisionTreeClassificationModel theirs = estimator.fit(classes.rows());

    assertThat(nodes(ours.toDebugString())).isEqualTo(nodes(theirs.toDebugString()));
    assertThat(ours.rootNode().impurityStats().rawCount()).isEqualTo(ROWS);
    assertThat(ours.featureImportances().toArray())
        .containsExactly(theirs.featureImportances().toArray(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxBins: 8", "bootstrap: false, subsamplingRate: 0.3"})
  void aForestIsAsGoodAsMllibsOnOtherRowsAndLoadsWithSpark(String parameters) throws IOException {
    RandomForestRegressor estimator =
        set(new RandomForestRegressor(), "numTrees: 95, maxDepth: 7, " + parameters);
    String path = folder.resolve(UUID.randomUUID().toString()).toString();
    Estimators.fit(estimator, numbers).save(path);
    RandomForestRegressionModel ours = RandomForestRegressionModel.load(path);

    assertThat(ours.trees()).hasSize(95);
    assertThat(ours.getMaxDepth()).isEqualTo(7);
    assertThat(error(ours)).isCloseTo(error(estimator.fit(numbers.rows())), withinPercentage(6));
  }

  private static double error(RandomForestRegressionModel forest) {
    return examples.onDriver(fold -> fold == 1).stream()
        .mapToDouble(row -> Math.abs(row.price() - forest.predict(Vectors.dense(row.features()))))
        .average()
        .orElseThrow();
  }

  @Test
  void aForestOfClassesAgreesWithMllibsAndTakesOneJob() throws IOException, TimeoutException {
    RandomForestClassifier estimator = set(new RandomForestClassifier(), "numTrees: 100");
    SparkContext spark = SharedSpark.session().sparkContext();
    spark.setJobGroup("forest", "", false);
    RandomForestClassificationModel ours = Estimators.fit(estimator, classes);
    spark.clearJobGroup();
    spark.listenerBus().waitUntilEmpty();
    RandomForestClassificationModel theirs = estimator.fit(classes.rows());

    assertThat(spark.statusTracker().getJobIdsForGroup("forest")).hasSize(1);
    assertThat(
            examples.onDriver(fold -> fold == 1).stream().map(row -> Vectors.dense(row.features())))
        .filteredOn(row -> ours.predict(row) != theirs.predict(row))
        .hasSizeLessThan(ROWS / 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "sqrt", "log2", "onethird", "1", "1.0", "0.5", "3", "99"})
  void aNodeSeesAsManyFeaturesAsInMllib(String strategy) {
    assertThat(InMemoryTrees.featureCount(strategy, WIDTH))
        .isEqualTo(
            DecisionTreeMetadata.buildMetadata(
                    numbers.instances(), Strategy.defaultStrategy("Regression"), 2, strategy)
                .numFeaturesPerNode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fitIntercept: true", "fitIntercept: false", "standardization: false"})
  void anSvmHasMllibsCoefficients(String parameters) throws IOException {
    OneVsRest estimator =
        set(new OneVsRest(), "")
            .setParallelism(3)
            .setClassifier(set(new LinearSVC(), "regParam: 0.1, maxIter: 40, " + parameters));
    OneVsRestModel ours = Estimators.fit(estimator, classes);
    OneVsRestModel theirs = estimator.fit(classes.rows());

    assertThat(ours.models()).hasSize(3);
    for (int own : new int[] {0, 1, 2}) {
      assertThat(margins(ours, own)).containsExactly(margins(theirs, own), within(0.05));
    }
  }

  @Test
  void segmentsAreAsTightAsMllibsAndAreMeasuredAlike() {
    KMeans estimator = Parameters.wire(new KMeans().setK(4).setMaxIter(100), 1);
    Segments ours = Segments.fit(estimator, numbers);
    Dataset<Row> assigned = ours.model().transform(numbers.rows());

    assertThat(cost(ours)).isLessThan(1.02 * cost(Segments.withMllib(estimator, numbers.rows())));
    assertThat(ours.silhouette().getAsDouble())
        .isCloseTo(Parameters.wire(new ClusteringEvaluator(), 1).evaluate(assigned), within(1e-9));
    assertThat(Tally.of(assigned.select(StoredStage.OUTPUT), row -> row.getInt(0)))
        .hasSize(4)
        .allSatisfy((own, rows) -> assertThat(ours.sizes()[own]).isEqualTo(rows));
  }

  @Test
  void tasksCountAModelsClassesAsTheDriverDoes() {
    DecisionTreeClassificationModel tree = Estimators.fit(new DecisionTreeClassifier(), classes);

    assertThat(classes.confusion(tree::predict))
        .hasSizeGreaterThan(3)
        .isEqualTo(classes.confusionInTasks(tree::predict));
  }

  private static double cost(Segments segments) {
    KMeansModel model = segments.model();
    return Stream.of(numbers.features())
        .map(Vectors::dense)
        .mapToDouble(row -> Vectors.sqdist(row, model.clusterCenters()[model.predict(row)]))
        .sum();
  }

  private static double[] margins(OneVsRestModel model, int own) {
    LinearSVCModel svm = (LinearSVCModel) model.models()[own];
    return Stream.of(new double[] {2, 5, 20, 9, 7}, new double[] {22, 18, 11, 3, 7})
        .mapToDouble(row -> svm.predictRaw(Vectors.dense(row)).apply(1))
        .toArray();
  }
}
