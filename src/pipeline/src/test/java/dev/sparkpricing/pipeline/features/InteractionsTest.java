package dev.sparkpricing.pipeline.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.pipeline.testing.Jobs;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each ward has its own price for each floor. Twenty lists leave a sample room for 9,900 rows. */
@Tag("slow")
class InteractionsTest {
  private static final int WARDS = 40;
  private static final int FLOORS = 5;
  private static final List<String> LISTS =
      IntStream.range(0, 20).mapToObj(i -> "tags" + i).toList();
  private static final String SPEC =
      LISTS.stream().collect(Collectors.joining(": list, ", "columns: {types: {", ": list}}\n"))
          + "split: {folds: 3}\ntraining: {effort: fast}\n";

  private final Random random = new Random(1);
  private final double[] levels =
      DoubleStream.generate(() -> 0.2 * random.nextGaussian()).limit(WARDS * FLOORS).toArray();

  @TempDir Path folder;
  private Jobs jobs;

  @BeforeEach
  void writeListings() {
    jobs =
        new Jobs(folder)
            .with(
                "id,ward,floor,price," + String.join(",", LISTS),
                16_000,
                i -> {
                  int cell = i % levels.length;
                  double price = 100 * Math.exp(levels[cell] + 0.03 * random.nextGaussian());
                  return String.format(Locale.ROOT, "%d,%s,%.2f", i, home(cell), price)
                      + ",wifi".repeat(LISTS.size());
                });
  }

  private static String home(int cell) {
    return "W" + cell / FLOORS + "," + cell % FLOORS;
  }

  @Test
  void theStoredModelPricesEachCombinationAndNamesBothColumnsAsTheReason() {
    jobs.run(SPEC);
    List<Row> scored =
        jobs.score(
            Jobs.write(
                folder.resolve("homes.csv"),
                IntStream.range(0, levels.length)
                    .mapToObj(InteractionsTest::home)
                    .collect(Collectors.joining("\n", "ward,floor\n", "\n"))),
            "--explain");

    for (int cell = 0; cell < levels.length; cell++) {
      assertThat(Math.log(Jobs.number(scored.get(cell), "predicted") / 100))
          .isCloseTo(levels[cell], within(0.03));
    }
    assertThat(scored)
        .filteredOn(row -> "(ward and floor)".equals(row.getAs("reason_1")))
        .hasSizeGreaterThan(levels.length / 2);
  }

  @Test
  void aMonotoneColumnTakesPartInNone() {
    assertThat(features(SPEC)).contains("ward and floor (interaction)");
    assertThat(features(SPEC + "features: {monotone: {floor: increasing}}"))
        .noneMatch(name -> name.contains("interaction"));
  }

  @Test
  void whatOnlyOneHostDoesIsNoInteraction() {
    String hosts = "prepare: [{derive: {name: host, sql: \"concat(ward, '-', floor)\"}}]\n";

    assertThat(features(SPEC.replace("columns: {", "columns: {group: host, ") + hosts))
        .contains("floor")
        .noneMatch(name -> name.contains("interaction"));
  }

  private List<String> features(String fields) {
    return BlendFeatures.choose(
            jobs.prepare(fields).listings(),
            jobs.spec(fields).featuresOrDefault(),
            Map.of(),
            new SampleWeights(null))
        .encoder()
        .whole()
        .names();
  }
}
