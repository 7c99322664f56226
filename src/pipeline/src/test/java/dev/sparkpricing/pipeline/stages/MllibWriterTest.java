package dev.sparkpricing.pipeline.stages;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.io.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.classification.OneVsRest;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails when a new Spark changes what its own writers store. */
@Tag("slow")
class MllibWriterTest {
  private final SparkSession spark = SharedSpark.session();

  @TempDir Path folder;

  static Stream<Estimator<?>> estimators() {
    return Stream.of(
        new LinearRegression().setLoss("huber").setMaxIter(2),
        new DecisionTreeRegressor().setMaxDepth(3),
        new DecisionTreeClassifier().setMaxDepth(0),
        new RandomForestRegressor().setNumTrees(3).setMaxDepth(2),
        new RandomForestClassifier().setNumTrees(2).setMaxDepth(2),
        new LogisticRegression().setMaxIter(2),
        new LogisticRegression().setMaxIter(2).setLabelCol("flag"),
        new LogisticRegression().setMaxIter(2).setLabelCol("flag").setFamily("multinomial"),
        new NaiveBayes(),
        new NaiveBayes().setModelType("gaussian"),
        new OneVsRest().setClassifier(new LinearSVC().setMaxIter(1)),
        new KMeans().setK(3).setMaxIter(1),
        new IsotonicRegression());
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void storesWhatMllibsOwnWriterDoes(Estimator<?> estimator) throws IOException {
    Dataset<Row> rows = rows();
    Model<?> model = estimator.fit(rows);
    Location ours = Location.of(folder.resolve("ours").toString());

    new MllibWriter(new HadoopStore(spark.sparkContext().hadoopConfiguration()), spark)
        .write(model, ours);
    ((MLWritable) model).write().session(spark).save(folder.resolve("theirs").toString());

    assertThat(content(folder.resolve("ours")))
        .containsKey("metadata")
        .isEqualTo(content(folder.resolve("theirs")));
    assertThat(MllibStages.load(ours, spark).transform(rows).select("prediction").collectAsList())
        .isEqualTo(model.transform(rows).select("prediction").collectAsList());
  }

  private Dataset<Row> rows() {
    Random random = new Random(3);
    List<Row> rows =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    RowFactory.create(
                        Vectors.dense(i % 3 + random.nextDouble(), random.nextDouble()),
                        (double) (i % 3),
                        i % 3 == 0 ? 1.0 : 0.0))
            .toList();
    return spark
        .createDataFrame(
            rows,
            new StructType()
                .add("features", SQLDataTypes.VectorType())
                .add("label", DataTypes.DoubleType)
                .add("flag", DataTypes.DoubleType))
        .coalesce(1);
  }

  /** What each folder holds, without the times at which it was written. */
  private Map<String, Object> content(Path model) throws IOException {
    Map<String, Object> content = new TreeMap<>();
    try (Stream<Path> files = Files.walk(model)) {
      for (Path file : files.filter(one -> one.toFile().getName().startsWith("part-")).toList()) {
        String place = model.relativize(file.getParent()).toString();
        if (file.toString().endsWith(".parquet")) {
          Dataset<Row> table = spark.read().parquet(file.getParent().toString());
          content.put(
              place,
              List.of(
                  table.schema(),
                  table.collectAsList().stream()
                      .map(row -> row.toString().replaceAll("\"timestamp\":\\d+", ""))
                      .sorted()
                      .toList()));
        } else {
          content.put(
              place, ((ObjectNode) Json.MAPPER.readTree(file.toFile())).without("timestamp"));
        }
      }
    }
    return content;
  }
}
