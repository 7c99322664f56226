package dev.sparkpricing.pipeline.mllib;

import dev.sparkpricing.model.clusters.Clusters;
import dev.sparkpricing.model.clusters.Lloyd;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted k-means, and how it divides its rows.
 *
 * @param silhouette needs two clusters
 */
public record Segments(KMeansModel model, long[] sizes, DoubleSupplier silhouette) {
  /** Few rows are fitted in memory, since the estimator takes a job and a shuffle for each step. */
  public static Segments fit(KMeans estimator, TrainingTable table) {
    return table.fitsInOneTask() ? inMemory(estimator, table) : withMllib(estimator, table.rows());
  }

  static Segments withMllib(KMeans estimator, Dataset<Row> points) {
    KMeansModel model = estimator.fit(points);
    return new Segments(
        model,
        model.summary().clusterSizes(),
        () -> Parameters.wire(new ClusteringEvaluator(), 0).evaluate(model.transform(points)));
  }

  private static Segments inMemory(KMeans estimator, TrainingTable table) {
    double[][] points = table.features();
    double[][] centres =
        Lloyd.centres(
            points,
            estimator.getK(),
            estimator.getMaxIter(),
            estimator.getTol(),
            estimator.getSeed());
    KMeansModel model =
        new KMeansModel(
            estimator.uid(),
            new org.apache.spark.mllib.clustering.KMeansModel(
                Stream.of(centres).map(Vectors::dense).toArray(Vector[]::new)));
    Clusters clusters = new Clusters(points, centres);
    return new Segments(
        estimator.copyValues(model, ParamMap.empty()), clusters.sizes(), clusters::silhouette);
  }
}
