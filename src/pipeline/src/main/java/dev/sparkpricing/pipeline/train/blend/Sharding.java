package dev.sparkpricing.pipeline.train.blend;

import com.google.common.collect.Iterators;
import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.FlatBlend;
import dev.sparkpricing.model.blend.ResidualRow;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.prices.PriceOutlierRule;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Deals rows into shards, a partition each, by their own hashes and folds. A wave has shards for
 * each fold's trees, which get the rows of the next fold and so never see their own.
 *
 * @param features those that the trees may see
 * @param slices how many shards each fold has in a wave
 */
record Sharding(
    Broadcast<Blend> blend,
    @Nullable MarketLevel market,
    PriceOutlierRule junk,
    int[] features,
    List<Integer> folds,
    int slices,
    int waves)
    implements Serializable {
  private static final int BATCH_ROWS = 8192;
  private static final int MAX_SLICES = 3;

  /** A shard gets at most about half as many of the other rows as the driver holds. */
  static Sharding of(
      BaseModel base, Broadcast<Blend> blend, @Nullable MarketLevel market, long others) {
    List<Integer> folds = base.rows().foldNumbers();
    int ofAFold = (int) (1 + 2 * others / ((long) folds.size() * base.fetched()));
    int slices = Math.min(MAX_SLICES, ofAFold);
    return new Sharding(
        blend,
        market,
        base.junk(),
        base.layout().rich(),
        folds,
        slices,
        (ofAFold - 1) / slices + 1);
  }

  JavaRDD<ResidualRow> deal(JavaRDD<Example> rows) {
    return rows.mapPartitionsToPair(this::residuals)
        .partitionBy(new HashPartitioner(waves * slices * folds.size()))
        .values();
  }

  /** A wave's partitions, by slice and then by fold. */
  int[] partitions(int wave) {
    return IntStream.range(wave * slices * folds.size(), (wave + 1) * slices * folds.size())
        .toArray();
  }

  private Iterator<Tuple2<Integer, ResidualRow>> residuals(Iterator<Example> rows) {
    FlatBlend flat = blend.value().flatten();
    return Iterators.concat(
        Iterators.transform(
            Iterators.partition(rows, BATCH_ROWS), batch -> residuals(batch, flat).iterator()));
  }

  private List<Tuple2<Integer, ResidualRow>> residuals(List<Example> batch, FlatBlend flat) {
    List<Tuple2<Integer, ResidualRow>> dealt = new ArrayList<>();
    batch.stream()
        .collect(
            Collectors.groupingBy(
                row -> Math.floorMod(folds.indexOf(row.fold()) - 1, folds.size())))
        .forEach(
            (learner, rows) -> {
              double[] expected = flat.logPricesOfFold(Examples.features(rows), learner);
              for (int i = 0; i < expected.length; i++) {
                Example row = rows.get(i);
                int slice = Math.floorMod(Long.hashCode(row.shuffle()), waves * slices);
                dealt.add(new Tuple2<>(slice * folds.size() + learner, left(row, expected[i])));
              }
            });
    return dealt;
  }

  private ResidualRow left(Example row, double expected) {
    double error =
        junk.test(row.price(), Math.exp(expected)) ? Double.NaN : Math.log(row.price()) - expected;
    RowFacts facts = RowFacts.of(row);
    return ResidualRow.of(
        row.shuffle(), facts.group(), facts.weightUnder(market), row.features(), features, error);
  }
}
