package dev.sparkpricing.pipeline.train.algorithms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.mllib.Parameters;
import dev.sparkpricing.store.result.Explanation;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.optim.WeightedLeastSquares;
import org.apache.spark.ml.optim.WeightedLeastSquaresModel;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.util.OptionalInstrumentation;

/** Linear regression with L1 and L2 penalties. */
final class ElasticNet extends Mllib<LinearRegressionModel> {
  @Override
  LinearRegression estimator() {
    return new LinearRegression();
  }

  /** All the points that solve the normal equations share one pass over a fold's rows. */
  @Override
  public Object shared(Map<String, JsonNode> point) {
    return solvesNormalEquations(settings(point)) ? SummedInstances.class : point;
  }

  @Override
  public List<FoldFit> fitFold(Problem problem, List<Map<String, JsonNode>> points, int fold) {
    if (!goesToTheSolver(settings(points.get(0)), problem)) {
      return points.stream()
          .map(point -> super.fitFold(problem, List.of(point), fold).get(0))
          .toList();
    }
    SummedInstances rows = new SummedInstances(problem.tableWithout(fold).instances());
    List<Vector> heldOut = problem.scaled(Examples.features(problem.fold(fold)));
    return points.stream()
        .map(point -> solve(rows, settings(point)))
        .map(line -> new FoldFit(predict(line::predict, heldOut), null))
        .toList();
  }

  @Override
  LinearRegressionModel fit(
      Estimator<LinearRegressionModel> estimator, Problem problem, int heldOut) {
    LinearRegression settings = (LinearRegression) estimator;
    if (!goesToTheSolver(settings, problem)) {
      return super.fit(estimator, problem, heldOut);
    }
    WeightedLeastSquaresModel line =
        solve(new SummedInstances(problem.tableWithout(heldOut).instances()), settings);
    return settings.copyValues(
        new LinearRegressionModel(settings.uid(), line.coefficients(), line.intercept()),
        ParamMap.empty());
  }

  /**
   * Where the estimator would solve the normal equations, the rows go straight to that solver. The
   * estimator plans three queries and sums up its errors, which takes far longer than the fit.
   */
  private static boolean goesToTheSolver(LinearRegression settings, Problem problem) {
    return solvesNormalEquations(settings)
        && problem.encoder().width() <= WeightedLeastSquares.MAX_NUM_FEATURES();
  }

  private LinearRegression settings(Map<String, JsonNode> point) {
    return Parameters.set(estimator(), point, "grid");
  }

  private static boolean solvesNormalEquations(LinearRegression settings) {
    return settings.getLoss().equals("squaredError") && !settings.getSolver().equals("l-bfgs");
  }

  static WeightedLeastSquaresModel solve(SummedInstances rows, LinearRegression settings) {
    return new WeightedLeastSquares(
            settings.getFitIntercept(),
            settings.getRegParam(),
            settings.getElasticNetParam(),
            settings.getStandardization(),
            true,
            WeightedLeastSquares.Auto$.MODULE$,
            settings.getMaxIter(),
            settings.getTol())
        .fit(
            rows, OptionalInstrumentation.create(ElasticNet.class), settings.getAggregationDepth());
  }

  @Override
  ToDoubleFunction<Vector> predictor(LinearRegressionModel model, Map<String, JsonNode> point) {
    return model::predict;
  }

  @Override
  Explanation explain(LinearRegressionModel model, Problem problem) {
    return Explanation.ofLine(
        model.intercept(), model.coefficients().toArray(), problem.encoder().names());
  }
}
