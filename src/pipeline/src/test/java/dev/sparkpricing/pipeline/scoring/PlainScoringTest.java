package dev.sparkpricing.pipeline.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Without a refit, --judged takes the same model through Spark. */
@Tag("slow")
class PlainScoringTest {
  @TempDir static Path folder;
  private static Jobs jobs;

  @BeforeAll
  static void train() {
    Random random = new Random(1);
    jobs =
        new Jobs(folder)
            .with(
                "id,host_name,sale_date,kind,beds,size,price",
                500,
                i ->
                    "%d,Person %d,%s,k%d,%s,%d,%.0f"
                        .formatted(
                            i,
                            i,
                            LocalDate.of(2020, 1, 1).plusDays(i),
                            i % 3,
                            i % 9 == 0 ? "" : i % 4,
                            40 + i % 70,
                            (40 + i % 70) * (1 + i % 3) * (1000 + i + 50 * random.nextGaussian())));
    jobs.run("split: {folds: 2}\ntraining: {effort: fast, refit: false}");
    Jobs.write(
        folder.resolve("new/b.csv"),
        """
        id,host_name,sale_date,kind,beds,size,price,predicted
        1,Person 1,2020-05-05,k1,2,80,170000,=1+1
        2,,,k9,,50,0,"two
        lines"
        3,Person 3,2031-01-01,k0,many,9000,5,
        4,short
        5,,2020-02-02,k2,1,45,900000,é
        """);
    Jobs.write(
        folder.resolve("new/a.csv"),
        "id;KIND;sale_date;beds;host_name\n6;k1;2020-03-03;3;Person 6\n7;k0;never;;\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--overwrite", "--explain --all-columns", "--as-of 2021-01-31"})
  void givesSparksFileAndWarningsWithNoSparkJob(String options)
      throws IOException, TimeoutException {
    SparkContext spark = SharedSpark.session().sparkContext();
    spark.setJobGroup(folder + options, "Scores", false);
    try {
      List<String> plain = score(options);
      spark.listenerBus().waitUntilEmpty();
      assertThat(spark.statusTracker().getJobIdsForGroup(folder + options)).isEmpty();

      assertThat(plain).isEqualTo(score(options + " --judged"));
      spark.listenerBus().waitUntilEmpty();
      assertThat(spark.statusTracker().getJobIdsForGroup(folder + options)).isNotEmpty();
      assertThat(plain.get(0))
          .contains(
              "wrongFieldCount",
              "UnreadableValue",
              "UnknownField",
              "MissingFields",
              "'=1+1",
              "above");
    } finally {
      spark.clearJobGroup();
    }
  }

  private static List<String> score(String options) throws IOException {
    Path out = folder.resolve("scores.csv");
    Ended ended =
        Ended.pricing(
            Stream.concat(
                    Stream.of(
                        "score", folder.resolve("new"), "--model", jobs.output(), "--out", out),
                    Stream.of(options.split(" ")))
                .toArray());
    return List.of(Files.readString(out), ended.succeeded().err());
  }
}
