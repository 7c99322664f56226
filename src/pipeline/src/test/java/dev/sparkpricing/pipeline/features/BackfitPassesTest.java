package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.prices.OutlierBounds;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.testing.Jobs;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three hundred streets, of which a sample sees too little. */
@Tag("slow")
class BackfitPassesTest {
  private static final int STREETS = 300;
  private static final String SPEC =
      "columns: {types: {lane: category}, personal: {lane: false}}\nsplit: {folds: 3}\n";

  @Test
  void learnFromEveryRowButNoneOfTheFoldsOwn(@TempDir Path folder) {
    Random random = new Random(1);
    double[] levels =
        DoubleStream.generate(() -> 0.2 * random.nextGaussian()).limit(STREETS).toArray();
    Listings all =
        new Jobs(folder)
            .with(
                "id,lane,latitude,longitude,price",
                24_000,
                i ->
                    String.format(
                        Locale.ROOT,
                        "%d,L%d,%.5f,%.5f,%.2f",
                        i,
                        i % STREETS,
                        50 + random.nextDouble() / 10,
                        4 + random.nextDouble() / 10,
                        100 * Math.exp(levels[i % STREETS] + 0.1 * random.nextGaussian())))
            .prepare(SPEC)
            .listings();
    SampleWeights weights = new SampleWeights(null);
    CrossFitted sampled =
        BlendFeatures.choose(
                all.with(all.rows().filter(Listings.within(1, 15))),
                Features.UNSET,
                Map.of(),
                weights)
            .encoder();
    Function<Listings, CrossFitted> refine =
        rows -> new BackfitPasses(rows, weights.cells(), new OutlierBounds(1, 1e6)).refine(sampled);
    CrossFitted refined = refine.apply(all);

    assertThat(miss(refined.whole(), levels))
        .isLessThan(0.04)
        .isLessThan(miss(sampled.whole(), levels) / 2);

    Column price = all.catalog().price().cells();
    CrossFitted changed =
        refine.apply(
            all.with(
                all.rows()
                    .repartition(3)
                    .withColumn(
                        "price",
                        when(
                                col(Listings.FOLD).equalTo(0),
                                price.multiply(col(Table.RECORD).mod(3).plus(1)))
                            .otherwise(price))));
    Object[] cells = cells(refined.whole(), 5);
    assertThat(changed.encode(cells, 0)).isEqualTo(refined.encode(cells, 0));
    int neighbours = refined.whole().names().indexOf("price of the nearest 20");
    assertThat(changed.encode(cells, 1)[neighbours])
        .isGreaterThan(refined.encode(cells, 1)[neighbours] + 0.1);
  }

  private static double miss(Encoder encoder, double[] levels) {
    int term = encoder.names().indexOf("lane (linear term)");
    return IntStream.range(0, STREETS)
        .mapToDouble(
            street -> Math.abs(encoder.encode(cells(encoder, street))[term] - levels[street]))
        .average()
        .orElseThrow();
  }

  private static Object[] cells(Encoder encoder, int street) {
    return encoder.columns().stream()
        .map(
            Map.<String, Object>of("lane", "L" + street, "latitude", 50.05, "longitude", 4.05)::get)
        .toArray();
  }
}
