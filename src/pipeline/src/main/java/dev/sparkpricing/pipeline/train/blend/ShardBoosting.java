package dev.sparkpricing.pipeline.train.blend;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.BoosterTask;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.boosting.TrainedBooster;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.store.result.BlendReport;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;

/**
 * Boosting over shards, for the rows that did not fit the driver. Averaging a model of each shard
 * would make the model, and the time to score, grow with the rows.
 */
record ShardBoosting(BaseModel base, BoosterConfig config, ShardWaves shards) {

  /**
   * Adds each wave that helps on the driver's held-out folds.
   *
   * @param timeLeft of the budget, if there is one
   */
  BlendReport.Shards learn(
      FoldTrainer trainer, EnsembleBuilder ensemble, Supplier<Optional<Duration>> timeLeft) {
    long started = System.nanoTime();
    Metrics before = base.score(ensemble.outputs(), fold -> true);
    List<Integer> folds = base.rows().foldNumbers();
    Broadcast<TrainingRows> sample = trainer.rows();
    for (int wave = 0;
        wave < shards.waves() && timeLeft.get().filter(Duration::isNegative).isEmpty();
        wave++) {
      BoosterConfig own = config.forWave(wave, shards.waves(), shards.weight(), base.fetched());
      BoosterTask task = own.task(base.rows(), base.layout(), ensemble.outputs());
      BoosterTask timed =
          timeLeft
              .get()
              .map(left -> trainer.shareOf(left).dividedBy(Math.round(1 / shards.weight())))
              .map(task::within)
              .orElse(task);
      List<List<BoosterTask.FoldResult>> slices =
          shards.run(
              wave,
              (residuals, fold) -> timed.learnFrom(residuals, sample.value(), folds.get(fold)));
      if (ensemble.correct(
          slices.stream()
              .<BlendPart>map(slice -> new BoostedPart(own, task, slice, base.rows()))
              .toList())) {
        slices.forEach(
            slice -> shards.keep(slice.stream().map(BoosterTask.FoldResult::trees).toList()));
      }
    }
    return shards.report(before, Seconds.since(started));
  }

  /**
   * The same with no rows held out, for a refit.
   *
   * @param rounds for each booster, as the judged model's had
   */
  Blend extend(Blend start, int rounds) {
    Blend blend = start;
    for (int wave = 0; wave < shards.waves(); wave++) {
      BoosterTask task =
          config
              .forWave(wave, shards.waves(), shards.weight(), base.fetched())
              .task(base.rows(), base.layout(), base.lineOutputs());
      Map<String, Object> parameters = task.parameters();
      int fewer =
          Math.min(rounds, ((Number) requireNonNull(parameters.get(Boosting.ROUNDS))).intValue());
      for (List<TrainedBooster> slice :
          shards.run(wave, (residuals, fold) -> Boosting.train(residuals, fewer, parameters))) {
        shards.keep(slice);
        blend = blend.plus(new Member(task.features(), shards.weight(), slice));
      }
    }
    return blend;
  }
}
