package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.pipeline.mllib.Parameters;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import dev.sparkpricing.store.result.ClassifierReport;
import dev.sparkpricing.store.result.Weight;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.ClassificationModel;
import org.apache.spark.ml.classification.Classifier;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.classification.OneVsRest;
import org.apache.spark.ml.classification.OneVsRestModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;
import org.jspecify.annotations.Nullable;

/** MLlib's classifiers: how each is made, and what each has to show of itself. */
final class Classifiers {
  /** Deeper levels are in the stored model; in result.json nobody could read them. */
  private static final int LEVELS_SHOWN = 6;

  /**
   * With many rows, an SVM takes hundreds of jobs for each class, and mostly waits between them.
   */
  private static final int CLASSES_AT_ONCE = 4;

  private Classifiers() {}

  /**
   * The estimator, ready to fit.
   *
   * @throws UserFault for a parameter that the algorithm does not take
   */
  static Estimator<?> estimator(Study.Classifier spec, int seed, String field) {
    Classifier<?, ?, ?> classifier =
        switch (spec.algorithm()) {
          case DECISION_TREE -> new DecisionTreeClassifier();
          case LOGISTIC -> new LogisticRegression();
          case RANDOM_FOREST -> new RandomForestClassifier();
          case LINEAR_SVM -> new LinearSVC();
          case NAIVE_BAYES -> new NaiveBayes();
        };
    Parameters.set(
        Parameters.wire(classifier, seed), spec.paramsOrDefault(), field + ".classifier.params");
    Estimator<?> estimator =
        classifier instanceof LinearSVC
            ? Parameters.wire(
                new OneVsRest().setClassifier(classifier).setParallelism(CLASSES_AT_ONCE), seed)
            : classifier;
    Parameters.setIfPresent(estimator, "weightCol", TrainingTable.EXTRA);
    return estimator;
  }

  /** MLlib's own refusal of a negative count names neither the feature nor a cure. */
  static void checkInput(Estimator<?> estimator, Stream<double[]> rows, List<String> features) {
    if (estimator instanceof NaiveBayes bayes && !bayes.getModelType().equals("gaussian")) {
      rows.flatMapToInt(row -> IntStream.range(0, row.length).filter(i -> row[i] < 0))
          .findFirst()
          .ifPresent(
              feature -> {
                throw new IllegalStateException(
                    "\"%s\" has negative values; for naive Bayes, set scaling: minMax or params.modelType: gaussian"
                        .formatted(features.get(feature)));
              });
    }
  }

  /** What the model's own transform would put in its prediction column. */
  @SuppressWarnings("unchecked") // Every classifier here reads vectors.
  static TrainingTable.Prediction prediction(Model<?> model) {
    if (model instanceof OneVsRestModel each) {
      LinearSVCModel[] svms =
          Stream.of(each.models()).map(LinearSVCModel.class::cast).toArray(LinearSVCModel[]::new);
      return features ->
          Vectors.dense(
                  Stream.of(svms).mapToDouble(svm -> svm.predictRaw(features).apply(1)).toArray())
              .argmax();
    }
    return ((ClassificationModel<Vector, ?>) model)::predict;
  }

  static @Nullable List<Weight> importances(Model<?> model, List<String> features) {
    if (model instanceof DecisionTreeClassificationModel tree) {
      return Weight.ranked(features, tree.featureImportances().toArray());
    }
    return model instanceof RandomForestClassificationModel forest
        ? Weight.ranked(features, forest.featureImportances().toArray())
        : null;
  }

  static @Nullable Map<String, List<Weight>> coefficients(
      Model<?> model, List<String> features, List<String> classes) {
    List<double[]> rows;
    if (model instanceof LogisticRegressionModel logistic) {
      Matrix matrix = logistic.coefficientMatrix();
      rows =
          IntStream.range(0, matrix.numRows())
              .mapToObj(
                  row ->
                      IntStream.range(0, matrix.numCols())
                          .mapToDouble(column -> matrix.apply(row, column))
                          .toArray())
              .toList();
    } else if (model instanceof OneVsRestModel each) {
      rows =
          Stream.of(each.models())
              .map(one -> ((LinearSVCModel) one).coefficients().toArray())
              .toList();
    } else {
      return null;
    }
    Map<String, List<Weight>> byClass = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      byClass.put(
          classes.get(classes.size() - rows.size() + row), Weight.ranked(features, rows.get(row)));
    }
    return byClass;
  }

  static ClassifierReport.@Nullable Branch tree(
      Model<?> model, List<String> features, List<String> classes, Scaler scaler) {
    return model instanceof DecisionTreeClassificationModel tree
        ? branch(tree.rootNode(), LEVELS_SHOWN, features, classes, scaler)
        : null;
  }

  private static ClassifierReport.Branch branch(
      Node node, int levels, List<String> features, List<String> classes, Scaler scaler) {
    String predicted = classes.get((int) node.prediction());
    long rows = node.impurityStats().rawCount();
    if (levels == 0
        || !(node instanceof InternalNode fork)
        || !(fork.split() instanceof ContinuousSplit split)) {
      return new ClassifierReport.Branch(predicted, rows, null, null, null, null);
    }
    return new ClassifierReport.Branch(
        predicted,
        rows,
        features.get(split.featureIndex()),
        scaler.restore(split.featureIndex(), split.threshold()),
        branch(fork.leftChild(), levels - 1, features, classes, scaler),
        branch(fork.rightChild(), levels - 1, features, classes, scaler));
  }
}
