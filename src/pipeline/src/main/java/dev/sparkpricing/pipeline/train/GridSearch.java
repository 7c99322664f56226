package dev.sparkpricing.pipeline.train;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.FitFailures;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.pipeline.train.algorithms.Algorithm;
import dev.sparkpricing.pipeline.train.algorithms.Problem;
import dev.sparkpricing.store.result.CandidateReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grid search: cross-validates one candidate's grid, and finishes its best point. */
final class GridSearch {

  private final CandidateGrid grid;
  private final Problem problem;
  private final Comparator<Metrics> bestFirst;
  private final double rangeLevel;
  private final List<Integer> folds;
  private final List<double[]> foldPrices;
  private final List<CandidateReport.Trial> trials = new ArrayList<>();
  private final long started = System.nanoTime();
  private @Nullable Best best;

  private record Best(
      Map<String, JsonNode> point,
      Metrics pooled,
      List<Metrics> folds,
      List<Algorithm.FoldFit> fits) {}

  private record Timed(List<Algorithm.FoldFit> fits, double seconds) {}

  /** A candidate's report, and its model unless it failed. */
  record Outcome(CandidateReport report, @Nullable Finalist finalist) {}

  /** A candidate's model, from the grid that has its best point alone. */
  record Finalist(
      CandidateGrid grid, Algorithm.Fitted fitted, PriceScale scale, FoldPredictions outOfFold) {}

  GridSearch(CandidateGrid grid, Problem problem, Training spec) {
    this.grid = grid;
    this.problem = problem;
    bestFirst = Scores.bestFirst(spec.metricOrDefault());
    rangeLevel = spec.rangeLevelOrDefault();
    folds = problem.training().stream().map(Example::fold).distinct().sorted().toList();
    foldPrices = folds.stream().map(fold -> Examples.prices(problem.fold(fold))).toList();
  }

  Outcome run(ConcurrentTasks threads) {
    List<List<Map<String, JsonNode>>> fits = grid.fits();
    Deque<List<Future<Timed>>> running =
        fits.stream()
            .map(
                points ->
                    folds.stream().map(fold -> threads.start(() -> fit(points, fold))).toList())
            .collect(Collectors.toCollection(ArrayDeque::new));
    // Taken off the queue one by one, so that only the best point's models stay in memory.
    fits.forEach(points -> judge(points, running.remove()));
    Best found = best;
    if (found == null) {
      return failed(requireNonNull(trials.get(0).error()));
    }
    try {
      return finish(found);
    } catch (Exception e) {
      return failed(FitFailures.describe(e));
    }
  }

  private Timed fit(List<Map<String, JsonNode>> points, int fold) {
    long start = System.nanoTime();
    return new Timed(grid.algorithm().fitFold(problem, points, fold), Seconds.since(start));
  }

  private void judge(List<Map<String, JsonNode>> points, List<Future<Timed>> running) {
    for (int i = 0; i < points.size(); i++) {
      int index = i;
      try {
        List<Timed> done = running.stream().map(ConcurrentTasks::await).toList();
        List<Algorithm.FoldFit> fits = done.stream().map(fold -> fold.fits().get(index)).toList();
        List<Metrics> byFold =
            IntStream.range(0, folds.size())
                .mapToObj(fold -> score(foldPrices.get(fold), fits.get(fold).outputs()))
                .toList();
        Metrics pooled =
            score(join(foldPrices.stream()), join(fits.stream().map(Algorithm.FoldFit::outputs)));
        trials.add(
            new CandidateReport.Trial(
                points.get(i),
                pooled,
                byFold,
                Seconds.rounded(done.stream().mapToDouble(Timed::seconds).sum() / points.size()),
                null));
        if (best == null || bestFirst.compare(pooled, best.pooled()) < 0) {
          best = new Best(points.get(i), pooled, byFold, fits);
        }
      } catch (Exception e) {
        trials.add(
            new CandidateReport.Trial(points.get(i), null, null, 0, FitFailures.describe(e)));
      }
    }
  }

  private Outcome finish(Best found) {
    Algorithm.Fitted fitted = grid.algorithm().finish(problem, found.point(), found.fits());
    Metrics training = score(problem.training(), fitted);
    List<Example> testRows = problem.fold(Listings.TEST);
    Metrics test = testRows.isEmpty() ? null : score(testRows, fitted);
    double[] predicted = prices(join(found.fits().stream().map(Algorithm.FoldFit::outputs)));
    FoldPredictions outOfFold =
        FoldPredictions.of(
            folds.stream().flatMap(fold -> problem.fold(fold).stream()).toList(),
            predicted,
            PriceRange.learn(join(foldPrices.stream()), predicted, rangeLevel));
    return new Outcome(
        CandidateReport.fitted(
            identity(),
            Seconds.since(started),
            found.point(),
            new CandidateReport.Scores(training, found.pooled(), found.folds(), test),
            fitted.explanation(),
            trials),
        new Finalist(grid.only(found.point()), fitted, problem.scale(), outOfFold));
  }

  private Outcome failed(String error) {
    return new Outcome(
        CandidateReport.failed(identity(), Seconds.since(started), trials, error), null);
  }

  private CandidateReport.Identity identity() {
    Candidate candidate = grid.candidate();
    return new CandidateReport.Identity(
        grid.name(),
        Spelling.of(candidate.algorithm()),
        candidate.learnOrDefault(),
        candidate.scalingOrDefault());
  }

  private Metrics score(List<Example> rows, Algorithm.Fitted fitted) {
    return score(Examples.prices(rows), fitted.predict().apply(Examples.features(rows)));
  }

  private Metrics score(double[] actual, double[] outputs) {
    return Scores.of(actual, prices(outputs));
  }

  private double[] prices(double[] outputs) {
    return Arrays.stream(outputs).map(problem.scale()::price).toArray();
  }

  private static double[] join(Stream<double[]> parts) {
    return parts.flatMapToDouble(Arrays::stream).toArray();
  }
}
