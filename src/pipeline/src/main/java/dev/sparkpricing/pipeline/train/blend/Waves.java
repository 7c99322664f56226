package dev.sparkpricing.pipeline.train.blend;

import com.google.common.collect.Lists;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Lesson;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.blend.Remainder;
import dev.sparkpricing.model.blend.TrainingRows;
import dev.sparkpricing.model.boosting.Trees;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.session.Seconds;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Goes on boosting a blend with the rows that did not fit the driver, a wave of shards at a time.
 * Averaging a model of each shard would make the model, and the time to score, grow with the rows.
 *
 * @param timeLeft of the budget, if there is one
 */
record Waves(
    Groundwork ground, Tuition tuition, Mixture mixture, Supplier<Optional<Duration>> timeLeft) {

  private record Result(Lesson.Learned learned, int rows, int junkRows) implements Serializable {}

  /** One wave's work. The trees of earlier waves are listed by wave, and then by fold. */
  private record Task(
      Lesson lesson, Broadcast<TrainingRows> sample, List<Integer> folds, List<List<Trees>> earlier)
      implements Serializable {
    Result learn(int partition, List<Remainder> shard) {
      int index = partition % folds.size();
      List<Trees> own = earlier.stream().map(wave -> wave.get(index)).toList();
      int junk = (int) shard.stream().filter(Remainder::junk).count();
      return new Result(
          lesson.learnFrom(
              Remainder.after(own, shard, lesson.features().length),
              sample.value(),
              folds.get(index)),
          shard.size() - junk,
          junk);
    }
  }

  /** A shard has at most about half as many rows as the driver holds. */
  BlendReport.Shards learn(JavaRDD<Example> rest, long count, Recipe recipe) {
    long started = System.nanoTime();
    Metrics before = ground.score(mixture.outputs(), fold -> true);
    List<Integer> folds = ground.rows().foldNumbers();
    int waves = (int) (1 + 2 * count / ((long) folds.size() * ground.fetched()));
    Broadcast<Blend> blend =
        JavaSparkContext.fromSparkContext(rest.context()).broadcast(mixture.blend(Member.NONE));
    Sharding sharding = new Sharding(blend, ground.junk(), ground.slots().rich(), folds, waves);
    JavaRDD<Remainder> shards = sharding.deal(rest);
    List<List<Trees>> kept = new ArrayList<>();
    int read = 0;
    int rows = 0;
    int junkRows = 0;
    for (int wave = 0;
        wave < waves && timeLeft.get().filter(Duration::isNegative).isEmpty();
        wave++) {
      Recipe own = recipe.forWave(wave, waves);
      Lesson lesson = own.lesson(ground.rows(), ground.slots(), mixture.outputs());
      Lesson timed = timeLeft.get().map(tuition::shareOf).map(lesson::within).orElse(lesson);
      List<Result> results =
          run(
              new Task(timed, tuition.rows(), folds, List.copyOf(kept)),
              shards,
              sharding.partitions(wave));
      List<Lesson.Learned> learned = results.stream().map(Result::learned).toList();
      if (mixture.correct(own, lesson, learned)) {
        kept.add(learned.stream().map(Lesson.Learned::trees).toList());
      }
      read += results.size();
      rows += results.stream().mapToInt(Result::rows).sum();
      junkRows += results.stream().mapToInt(Result::junkRows).sum();
    }
    blend.unpersist(false);
    return new BlendReport.Shards(
        read, kept.size() * folds.size(), rows, junkRows, before, Seconds.since(started));
  }

  private static List<Result> run(Task task, JavaRDD<Remainder> shards, int[] partitions) {
    JavaRDD<Result> results =
        shards.mapPartitionsWithIndex(
            (partition, rows) ->
                List.of(task.learn(partition, Lists.newArrayList(rows))).iterator(),
            true);
    return Arrays.stream(results.collectPartitions(partitions)).map(one -> one.get(0)).toList();
  }
}
