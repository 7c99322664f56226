package dev.sparkpricing.pipeline.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.pipeline.intake.Intake;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.session.Scratch;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.store.result.StepReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PreparationTest {
  @TempDir Path folder;
  private Jobs jobs;

  /** Rows 0 to 79 are training rows; the test rows after them have a far larger area. */
  @BeforeEach
  void writeListings() {
    jobs =
        new Jobs(folder)
            .with(
                "id,side,kind,beds,area,price",
                100,
                i ->
                    "%d,%s,%s,%d,%s,%d"
                        .formatted(
                            i,
                            i < 80 ? "train" : "test",
                            i % 10 == 9 ? "" : i % 4 == 0 ? "room" : "flat",
                            i % 4,
                            i == 0 ? "" : i < 80 ? i : 1000 + i,
                            100 + i));
  }

  private Prepared prepare(String... steps) {
    return jobs.prepare(
        "split: {by: column, column: side}\nprepare:\n"
            + Stream.of(steps).map(step -> "  - " + step + "\n").collect(Collectors.joining()));
  }

  private static List<Object> values(Prepared prepared, String column) {
    return prepared
        .listings()
        .rows()
        .orderBy(Table.RECORD)
        .select(ColumnRefs.named(column))
        .collectAsList()
        .stream()
        .map(row -> row.get(0))
        .toList();
  }

  @Test
  void eachDroppedRowIsCountedOnceAndListedWithItsStep() {
    Prepared prepared = prepare("filter: beds > 0", "filter: kind = 'flat' AND id <> '2'");

    assertThat(prepared.rows()).isEqualTo(new Rows(100, 64, 36, Map.of("filtered", 36L)));
    assertThat(prepared.steps()).map(StepReport::dropped).containsExactly(25L, 11L);
    assertThat(prepared.rejected().collectAsList())
        .hasSize(36)
        .map(row -> row.get(1) + " " + row.get(2) + " " + row.get(3))
        .startsWith("1 filtered 0", "3 filtered 1", "5 filtered 0");
  }

  @Test
  void anExpressionThatFailsOnARowGivesABlankAndIsCounted() {
    Prepared prepared =
        prepare(
            "derive: {name: each, sql: area / beds}",
            "derive: {name: code, sql: CAST(kind AS INT)}",
            "derive: {name: mean, sql: avg(1 / beds) OVER ()}");

    assertThat(values(prepared, "each")).startsWith(null, 1.0, 1.0, 1.0, null);
    assertThat(prepared.steps())
        .map(step -> step.counts().get("failed"))
        .containsExactly(24L, 90L, 25L);
    assertThat((Double) values(prepared, "mean").get(0))
        .isCloseTo((1 + 1 / 2.0 + 1 / 3.0) / 3, within(1e-12));
    assertThat(prepared.warnings())
        .anyMatch(warning -> warning.contains("spec.prepare[0] failed on 24 rows"));
    assertThat(prepared.rows().used()).isEqualTo(100);
  }

  @Test
  void moreCountsThanAColumnHasBitsAreKeptApart() {
    Prepared prepared =
        prepare(
            IntStream.rangeClosed(1, 34)
                .mapToObj(
                    i ->
                        "derive: {name: c%1$d, sql: 'IF(price < 100 + %1$d, NULL, 1)'}"
                            .formatted(i))
                .toArray(String[]::new));

    assertThat(prepared.steps())
        .map(StepReport::counts)
        .containsExactlyElementsOf(
            LongStream.rangeClosed(1, 34).mapToObj(i -> Map.of("failed", 0L, "blank", i)).toList());
  }

  @Test
  void onePartitionIsNotShuffledAndGivesWhatSeveralDo() {
    PricingJobSpec spec =
        jobs.spec(
            """
            prepare:
              - deduplicate: {columns: [area]}
              - fill: {columns: [area], with: median}
              - derive: {name: place, sql: row_number() OVER (PARTITION BY kind ORDER BY beds)}
              - trim: {column: place, upper: 0.9}
            """);
    Workspace plain = SharedSpark.workspace();
    Scratch spreading =
        new Scratch() {
          @Override
          public Dataset<Row> keep(Dataset<Row> rows) {
            return plain.scratch().keep(rows.repartition(3));
          }

          @Override
          public void close() {}
        };
    Preparation steps = new Preparation(spec);
    Prepared one =
        steps.apply(Intake.read(plain, spec.input(), steps.columnsToRead()), plain.scratch());
    Prepared several =
        steps.apply(
            Intake.read(
                new Workspace(plain.spark(), spreading, null), spec.input(), steps.columnsToRead()),
            spreading);

    assertThat(one.plan()).contains("row_number").doesNotContain("Exchange");
    assertThat(several.plan()).contains("Exchange");
    assertThat(one.steps()).isEqualTo(several.steps());
    assertThat(values(one, "place")).isEqualTo(values(several, "place"));
    assertThat(one.rejected().collectAsList())
        .isNotEmpty()
        .isEqualTo(several.rejected().collectAsList());
  }

  @Test
  void aWindowSeesOnlyTheRowsThatAreLeft() {
    Prepared prepared =
        prepare(
            "filter: price >= 150",
            "derive: {name: place, sql: rank() OVER (ORDER BY price)}",
            "derive: {name: rows, sql: count(*) OVER ()}");

    assertThat(values(prepared, "place")).startsWith(1.0, 2.0).endsWith(50.0);
    assertThat(values(prepared, "rows")).containsOnly(50.0);
  }

  @Test
  void fillLearnsFromTheTrainingRowsAlone() {
    Prepared prepared =
        prepare("fill: {columns: [area], with: median}", "fill: {columns: [kind], with: mode}");

    assertThat(values(prepared, "area")).startsWith(40.0, 1.0);
    assertThat(values(prepared, "kind").get(9)).isEqualTo("flat");
    assertThat(prepared.steps())
        .map(StepReport::counts)
        .containsExactly(Map.of("filled area", 1L), Map.of("filled kind", 10L));
  }

  @Test
  void fillTakesAConstantAsItIsWritten() {
    Prepared prepared =
        prepare(
            "fill: {columns: [area], value: 0}", "fill: {columns: [kind], value: \"N/A'; --\"}");

    assertThat(values(prepared, "area").get(0)).isEqualTo(0.0);
    assertThat(values(prepared, "kind").get(9)).isEqualTo("N/A'; --");
  }

  @Test
  void trimLearnsItsBoundsFromTheTrainingRowsAndKeepsBlanks() {
    Prepared prepared = prepare("trim: {lower: 0.1}", "trim: {column: beds, iqr: 1.5}");
    assertThat(Double.parseDouble(prepared.steps().get(0).values().get("lowest")))
        .isCloseTo(107.9, within(1e-9));
    assertThat(prepared.rows().droppedBy()).isEqualTo(Map.of("trimmed", 8L));

    prepared = prepare("trim: {column: area, iqr: 26.5}");
    assertThat(prepared.steps().get(0).values()).containsEntry("highest", "1093.0");
    assertThat(values(prepared, "area")).hasSize(94).startsWith((Object) null).endsWith(1093.0);
  }

  @Test
  void deduplicateKeepsTheLatestAndNeverEquatesBlanks() {
    jobs.with(
        "id,side,seen,price",
        160,
        i ->
            "%s,%s,2020-01-%02d,%d"
                .formatted(
                    i % 80 < 5 ? "" : i % 80, i % 5 == 0 ? "test" : "train", 1 + i / 80, 100 + i));

    Prepared prepared = prepare("deduplicate: {columns: [id], latest: seen}");

    assertThat(prepared.rows().droppedBy()).isEqualTo(Map.of("duplicate", 75L));
    assertThat(values(prepared, "price")).startsWith(100.0, 101.0, 102.0, 103.0, 104.0, 180.0);
  }

  @Test
  void rowsThatDifferOnlyInPriceAreNoDuplicates() {
    jobs.with(
        "side,beds,price",
        150,
        i -> "%s,%d,%d".formatted(i % 5 == 0 ? "test" : "train", i % 50, i < 100 ? 70 : 80));

    assertThat(prepare("deduplicate: {}").rows().used()).isEqualTo(100);
  }

  @Test
  void aSampleHasTheGivenSizeOrAboutTheGivenShare() {
    List<Object> sixty = values(prepare("sample: {rows: 60}"), "id");

    assertThat(sixty).hasSize(60).containsAll(values(prepare("sample: {rows: 40}"), "id"));
    assertThat(prepare("sample: {fraction: 0.6}").rows().used()).isBetween(45L, 75L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          filter: beds + 1                       | must be true or false
          filter: beds > 0 AND aera > 3          | position 14: there is no column "aera". Did you mean "area"?
          derive: {name: a, sql: avg(beds)}      | add a window
          derive: {name: price, sql: kind}       | it must be a number
          derive: {name: a, sql: size(beds)}     | spec.prepare[0].derive.sql, at position 1
          fill: {columns: [area], value: large}  | is not a number
          fill: {columns: [price], value: 1}     | made-up prices
          fill: {columns: [kind], with: median}  | Use with: mode
          trim: {column: kind, iqr: 1}           | only numbers can be trimmed
          filter: price < 110                    | Dropped: 90 filtered
          """)
  void aMistakeNamesItsCure(String step, String words) {
    assertThatThrownBy(() -> prepare(step))
        .isInstanceOf(UserFault.class)
        .hasMessageContaining(words);
  }
}
