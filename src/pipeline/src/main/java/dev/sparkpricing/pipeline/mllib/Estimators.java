package dev.sparkpricing.pipeline.mllib;

import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.OneVsRest;

/** Fits MLlib's estimators, in memory where that saves many Spark jobs and the rows allow it. */
public final class Estimators {
  private Estimators() {}

  @SuppressWarnings("unchecked") // Each way gives the estimator's own kind of model.
  public static <M extends Model<M>> M fit(Estimator<M> estimator, TrainingTable table) {
    if (table.fitsInMemory() && InMemoryTrees.takes(estimator)) {
      return (M) new InMemoryTrees(estimator, table).fit();
    }
    // With more partitions, MLlib spreads each step over the executors.
    if (table.fitsInOneTask()
        && estimator instanceof OneVsRest each
        && each.getOrDefault(each.getParam("classifier")) instanceof LinearSVC svm) {
      return (M) InMemorySvm.fit(each, svm, table);
    }
    return estimator.fit(table.rows());
  }
}
