package dev.sparkpricing.pipeline.train.algorithms;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.model.boosting.BoosterEnsemble;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.boosting.TrainedBooster;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.stages.BoostedTrees;
import dev.sparkpricing.store.result.Explanation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * XGBoost, with each fold as one ordinary Spark task over the broadcast rows. Its own Spark
 * integration needs a barrier stage, which rules out dynamic allocation.
 */
final class Xgboost implements Algorithm {

  private record TaskResult(TrainedBooster trees, double[] outputs) implements Serializable {}

  @Override
  public void check(Map<String, JsonNode> point, String field) {
    XgboostParameters.check(point, field);
    Boosting.requireNativeLibrary();
  }

  @Override
  public List<FoldFit> fitFold(Problem problem, List<Map<String, JsonNode>> points, int fold) {
    Map<String, Object> parameters =
        XgboostParameters.withDefaults(
            points.get(0),
            problem.scale().logarithm(),
            problem.training().size(),
            problem.encoder().width(),
            problem.seed());

    PriceScale scale = problem.scale();
    TaskResult result =
        problem.examples().inTasks(1, (rows, task) -> train(rows, fold, scale, parameters)).get(0);
    return Collections.nCopies(points.size(), new FoldFit(result.outputs(), result.trees()));
  }

  @Override
  public Fitted finish(Problem problem, Map<String, JsonNode> point, List<FoldFit> folds) {
    List<TrainedBooster> members =
        folds.stream().map(fold -> requireNonNull(fold.trees())).toList();
    return new Fitted(
        new BoostedTrees(members),
        null,
        rows -> predict(members, rows),
        Explanation.ofShares(
            Boosting.importances(members, problem.encoder().width()), problem.encoder().names()));
  }

  private static TaskResult train(
      Example[] all, int heldOut, PriceScale scale, Map<String, Object> parameters) {
    Boosting.Examples validation = select(all, fold -> fold == heldOut, scale);
    TrainedBooster trees =
        Boosting.train(
            select(all, fold -> fold != heldOut && fold != Listings.TEST, scale),
            validation,
            parameters);
    return new TaskResult(trees, predict(List.of(trees), validation.rows()));
  }

  private static Boosting.Examples select(Example[] all, IntPredicate fold, PriceScale scale) {
    List<Example> chosen = Stream.of(all).filter(example -> fold.test(example.fold())).toList();
    return new Boosting.Examples(
        Examples.features(chosen),
        Arrays.stream(Examples.prices(chosen)).map(scale::label).toArray());
  }

  private static double[] predict(List<TrainedBooster> members, List<double[]> rows) {
    return BoosterEnsemble.of(members).predict(rows);
  }
}
