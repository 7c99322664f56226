package dev.sparkpricing.pipeline.train.algorithms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.mllib.Estimators;
import dev.sparkpricing.pipeline.mllib.Parameters;
import dev.sparkpricing.store.result.Explanation;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;

/** An MLlib estimator: fitted for each fold, and once more on all the training rows. */
abstract class Mllib<M extends Model<M>> implements Algorithm {

  abstract Estimator<M> estimator();

  /** The model's prediction as this point, one of those that share its fit, would have made it. */
  abstract ToDoubleFunction<Vector> predictor(M model, Map<String, JsonNode> point);

  abstract Explanation explain(M model, Problem problem);

  /** Sets what depends on the data. The point's own values are set afterwards. */
  void adapt(Estimator<M> estimator, Problem problem, Map<String, JsonNode> point) {}

  /** The point whose fit serves all of these. */
  Map<String, JsonNode> covering(List<Map<String, JsonNode>> points) {
    return points.get(0);
  }

  @Override
  public void check(Map<String, JsonNode> point, String field) {
    Parameters.set(estimator(), point, field);
  }

  @Override
  public List<FoldFit> fitFold(Problem problem, List<Map<String, JsonNode>> points, int fold) {
    M model = fit(problem, covering(points), fold);
    List<Vector> rows = problem.scaled(Examples.features(problem.fold(fold)));
    return points.stream()
        .map(point -> new FoldFit(predict(predictor(model, point), rows), null))
        .toList();
  }

  @Override
  public final Fitted finish(Problem problem, Map<String, JsonNode> point, List<FoldFit> folds) {
    M model = fit(problem, point, Listings.TEST);
    return new Fitted(
        model,
        problem.scaler(),
        rows -> predict(predictor(model, point), problem.scaled(rows)),
        explain(model, problem));
  }

  private M fit(Problem problem, Map<String, JsonNode> point, int heldOut) {
    Estimator<M> estimator = Parameters.wire(estimator(), problem.seed());
    adapt(estimator, problem, point);
    return fit(Parameters.set(estimator, point, "grid"), problem, heldOut);
  }

  M fit(Estimator<M> estimator, Problem problem, int heldOut) {
    return Estimators.fit(estimator, problem.tableWithout(heldOut));
  }

  static double[] predict(ToDoubleFunction<Vector> predictor, List<Vector> rows) {
    return rows.stream().mapToDouble(predictor).toArray();
  }
}
