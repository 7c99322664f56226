package dev.sparkpricing.pipeline.train.blend;

import com.google.common.collect.Lists;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.ResidualRow;
import dev.sparkpricing.model.boosting.Boosting;
import dev.sparkpricing.model.boosting.TrainedBooster;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.store.result.BlendReport;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Runs waves of shards. A wave's shards train side by side on what the model so far gets wrong, and
 * each fold takes the mean of its slices' trees, so they can take large steps.
 */
final class ShardWaves implements AutoCloseable {
  private final Sharding sharding;
  private final JavaRDD<ResidualRow> shards;

  /** By wave, slice and fold. */
  private final List<TrainedBooster> kept = new ArrayList<>();

  private int read;
  private int rows;
  private int junkRows;

  /** Trains on one shard, for the fold with this index. */
  interface Learner<R> extends Serializable {
    R learn(Boosting.Examples residuals, int fold);
  }

  private record Result<R>(R learned, int rows, int junkRows) implements Serializable {}

  ShardWaves(
      BaseModel base,
      Blend start,
      JavaRDD<Example> rest,
      long count,
      @Nullable MarketLevel market) {
    sharding =
        Sharding.of(
            base,
            JavaSparkContext.fromSparkContext(rest.context()).broadcast(start),
            market,
            count);
    shards = sharding.deal(rest);
  }

  int waves() {
    return sharding.waves();
  }

  /** The share of one slice's trees. */
  double weight() {
    return 1.0 / sharding.slices();
  }

  /** The results, by slice and then by fold. */
  <R> List<List<R>> run(int wave, Learner<R> learner) {
    int folds = sharding.folds().size();
    int width = sharding.features().length;
    double weight = weight();
    Broadcast<List<TrainedBooster>> earlier =
        JavaSparkContext.fromSparkContext(shards.context()).broadcast(List.copyOf(kept));
    JavaRDD<Result<R>> trained =
        shards.mapPartitionsWithIndex(
            (partition, each) -> {
              List<ResidualRow> shard = Lists.newArrayList(each);
              int fold = partition % folds;
              int junk = (int) shard.stream().filter(ResidualRow::junk).count();
              List<TrainedBooster> own =
                  Lists.partition(earlier.value(), folds).stream()
                      .map(slice -> slice.get(fold))
                      .toList();
              R learned = learner.learn(ResidualRow.after(own, weight, shard, width), fold);
              return List.of(new Result<>(learned, shard.size() - junk, junk)).iterator();
            },
            true);
    List<Result<R>> results =
        Arrays.stream(trained.collectPartitions(sharding.partitions(wave)))
            .map(one -> one.get(0))
            .toList();
    earlier.unpersist(false);
    read += results.size();
    rows += results.stream().mapToInt(Result::rows).sum();
    junkRows += results.stream().mapToInt(Result::junkRows).sum();
    return Lists.partition(results, folds).stream()
        .map(slice -> slice.stream().map(Result::learned).toList())
        .toList();
  }

  /** Later waves start from these trees, which are one slice's, by fold. */
  void keep(List<TrainedBooster> slice) {
    kept.addAll(slice);
  }

  /** The trees that the kept boosters have, in the mean. */
  int meanRounds() {
    return (int) Math.ceil(kept.stream().mapToInt(TrainedBooster::rounds).average().orElse(0));
  }

  /** The sound rows of the waves so far. */
  int rows() {
    return rows;
  }

  BlendReport.Shards report(Metrics before, double seconds) {
    return new BlendReport.Shards(read, kept.size(), rows, junkRows, before, seconds);
  }

  @Override
  public void close() {
    sharding.blend().unpersist(false);
  }
}
