package dev.sparkpricing.pipeline.mllib;

import dev.sparkpricing.model.svm.LinearSvm;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.OneVsRest;
import org.apache.spark.ml.classification.OneVsRestModel;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;

/**
 * Fits MLlib's linear SVM with one task for each class. The estimator itself takes a Spark job for
 * each of its hundreds of steps.
 */
final class InMemorySvm {
  private InMemorySvm() {}

  static OneVsRestModel fit(OneVsRest estimator, LinearSVC svm, TrainingTable table) {
    LinearSvm.Settings settings =
        new LinearSvm.Settings(
            svm.getRegParam(),
            svm.getStandardization(),
            svm.getFitIntercept(),
            svm.getMaxIter(),
            svm.getTol());
    LinearSVCModel[] models =
        table.inTasks(table.classes(), (rows, own) -> LinearSvm.fit(rows, own, settings)).stream()
            .map(
                line ->
                    new LinearSVCModel(
                        svm.uid(), Vectors.dense(line.coefficients()), line.intercept()))
            .map(model -> svm.copyValues(model, ParamMap.empty()))
            .toArray(LinearSVCModel[]::new);
    return estimator.copyValues(
        new OneVsRestModel(
            estimator.uid(),
            NominalAttribute.defaultAttr().withNumValues(models.length).toMetadata(),
            models),
        ParamMap.empty());
  }
}
