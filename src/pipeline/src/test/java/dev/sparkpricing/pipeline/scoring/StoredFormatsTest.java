package dev.sparkpricing.pipeline.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.stages.BlendedTrees;
import dev.sparkpricing.pipeline.stages.BoostedTrees;
import dev.sparkpricing.pipeline.stages.LineWithIntervals;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A run of each format version, as the release that brought the version wrote and scored it. */
class StoredFormatsTest {
  private static final Path STORED = Jobs.ROOT.resolve("src/pipeline/src/test/resources/stored");

  /** Runs with a price model alone: blends, and one for each of MLlib's algorithms. */
  private static final List<String> PRICED =
      List.of(
          "blend",
          "full",
          "linear",
          "glm",
          "decisionTree",
          "randomForest",
          "gbt",
          "isotonic",
          "survival");

  @TempDir Path folder;

  static Stream<Path> versions() {
    return IntStream.rangeClosed(1, RunRecord.FORMAT_VERSION)
        .mapToObj(version -> STORED.resolve(String.valueOf(version)));
  }

  static Stream<Path> runs() {
    return versions()
        .flatMap(
            version -> Stream.concat(Stream.of(version), PRICED.stream().map(version::resolve)));
  }

  static Stream<Arguments> models() {
    return versions()
        .flatMap(
            version ->
                Stream.concat(
                    Stream.of("price", "kind", "segments", "size")
                        .map(model -> Arguments.of(version, model)),
                    PRICED.stream().map(run -> Arguments.of(version.resolve(run), "price"))));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theRecordOpensWhole(Path version) throws IOException {
    Store store = new Store(SharedSpark.workspace().hadoop());
    StoredRun run = StoredRun.find(store, version.resolve("out").toString());

    JsonNode stored = Json.MAPPER.readTree(store.read(run.folder().result()));
    assertHolds(Json.MAPPER.readTree(Json.bytes(run.record())), stored, "");
  }

  private static void assertHolds(JsonNode opened, JsonNode stored, String place) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      opened.path(field.getKey()), field.getValue(), place + "." + field.getKey()));
    } else if (stored.isArray()) {
      assertThat(opened.size()).as(place).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertHolds(opened.path(i), stored.get(i), place + "[" + i + "]");
      }
    } else {
      assertThat(opened).as(place).isEqualTo(stored);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theModelPredictsWhatItDid(Path version, String model) {
    Path scored = folder.resolve("scored.csv");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "score",
                version.resolve("new.csv"),
                "--model",
                version.resolve("out"),
                "--out",
                scored));
    if (!model.equals("price")) {
      command.addAll(List.of("--study", model));
    }

    Ended.pricing(command.toArray()).succeeded();

    assertThat(results(scored))
        .hasSize(10)
        .isEqualTo(results(version.resolve("scored/" + model + ".csv")));
  }

  @Test
  void theStagesKeepTheNamesThatStoredModelsGive() {
    assertThat(
            Stream.of(
                    ListingEncoder.class,
                    BlendedTrees.class,
                    BoostedTrees.class,
                    PriceWithRange.class,
                    LineWithIntervals.class)
                .map(Class::getName))
        .containsExactly(
            "dev.sparkpricing.pipeline.stages.ListingEncoder",
            "dev.sparkpricing.pipeline.stages.BlendedTrees",
            "dev.sparkpricing.pipeline.stages.BoostedTrees",
            "dev.sparkpricing.pipeline.stages.PriceWithRange",
            "dev.sparkpricing.pipeline.stages.LineWithIntervals");
  }

  @Test
  void theFullRunIsComparedWithAndDriftIsMeasuredFromIt() throws IOException {

    FileUtils.copyDirectory(STORED.resolve("1/full").toFile(), folder.toFile());
    String released = new Jobs(folder).current();
    JsonNode run = Ended.pricing("run", folder.resolve("job.yaml"), "--json").json();

    assertThat(List.of("/promotion/against", "/drift/against"))
        .map(place -> run.at(place).asText())
        .containsOnly(released);
    assertThat(run.at("/promotion/comparison/rows").asInt()).isPositive();
  }

  /** Numbers to six digits, since the last ones may differ between processors. */
  private static List<String> results(Path file) {
    List<String> results = new ArrayList<>();
    for (Row row : Jobs.csv(file).collectAsList()) {
      results.add(
          Stream.of("predicted", "low", "high", "mean_low", "mean_high")
              .filter(List.of(row.schema().fieldNames())::contains)
              .map(row::<String>getAs)
              .map(cell -> cell.matches("-?\\d.*") ? "%.6g".formatted(Double.valueOf(cell)) : cell)
              .toList()
              .toString());
    }
    return results;
  }
}
