package dev.sparkpricing.pipeline.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.pipeline.run.RunOutcome;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.pipeline.testing.DataPython;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.S3Server;
import dev.sparkpricing.pipeline.testing.S3Tap;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.result.InputFile;
import dev.sparkpricing.store.result.TableVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Column;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On tables that deltalake and pyiceberg wrote, against the rows that they read from them. */
@Tag("slow")
@ResourceLock(S3Tap.LOCK)
class LakeTablesTest {
  @TempDir static Path lake;
  @TempDir static Path server;
  private static S3Server s3;
  @TempDir Path folder;

  @BeforeAll
  static void write() throws IOException, InterruptedException {
    DataPython.run(lake, DataPython.SCRIPTS.resolve("write_tables.py"), lake);
    s3 = S3Server.start(server);
    s3.shareWithSpark("lake");
  }

  @AfterAll
  static void stop() {
    if (s3 != null) {
      s3.close();
    }
  }

  /** Each row's cells as spelled, by column, read by Spark's tasks. */
  private static List<Map<String, String>> rows(Object path, Long version) {
    Input input =
        new Input(List.of(path.toString()), null, null, null, null, null, null, version, null);
    Table table = Intake.read(SharedSpark.workspace(), input, Columns.UNSET);
    List<String> names = table.sourceNames();
    return table
        .rows()
        .select(names.stream().map(table::raw).toArray(Column[]::new))
        .collectAsList()
        .stream()
        .map(
            row -> {
              Map<String, String> cells = new TreeMap<>();
              names.forEach(name -> cells.put(name, row.getString(names.indexOf(name))));
              return cells;
            })
        .toList();
  }

  private static List<Map<String, String>> expected(String name) {
    return rows(lake.resolve(name + ".parquet"), null);
  }

  private Path copy(String table, String to) throws IOException {
    FileUtils.copyDirectory(lake.resolve(table).toFile(), folder.resolve(to).toFile());
    return folder.resolve(to);
  }

  private static void upload(Path table, String key) throws IOException {
    HadoopStore store = new HadoopStore(SharedSpark.workspace().hadoop());
    try (Stream<Path> all = Files.walk(table)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        store.write(
            Location.of("s3a://lake/" + key + "/" + table.relativize(file)),
            Files.readAllBytes(file));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"delta, 320", "delta-vectors, 47", "iceberg, 350", "iceberg-added, 40"})
  void giveTheRowsThatTheirOwnLibrariesGive(String table, int count) {
    assertThat(rows(lake.resolve(table), null))
        .hasSize(count)
        .containsExactlyInAnyOrderElementsOf(expected(table));
  }

  @Test
  void aVersionCanBePinned() throws IOException {
    long snapshot = Long.parseLong(Files.readString(lake.resolve("iceberg-first.txt")));

    assertThat(rows(lake.resolve("delta"), 0L))
        .hasSize(100)
        .containsExactlyInAnyOrderElementsOf(expected("delta-first"));
    assertThat(rows(lake.resolve("iceberg"), snapshot))
        .hasSize(100)
        .containsExactlyInAnyOrderElementsOf(expected("iceberg-first"));
  }

  @Test
  void areReadFromABucketAndFromAFolderWithAnOddName() throws IOException {
    for (String table : List.of("delta", "iceberg")) {
      upload(lake.resolve(table), table);
      assertThat(rows("s3://lake/" + table + "/", null))
          .containsExactlyInAnyOrderElementsOf(expected(table));
      assertThat(rows(copy(table, "at 10:30 [é] 5%/" + table), null))
          .containsExactlyInAnyOrderElementsOf(expected(table));
    }
  }

  @Test
  void theVersionIsRecordedAndDecidesWhetherAnythingChanged() throws IOException {
    Jobs jobs = new Jobs(folder);
    Path table = copy("delta", "sales");
    Path last = table.resolve("_delta_log/00000000000000000003.json");
    Path aside = Files.move(last, folder.resolve("commit"));
    String spec = Jobs.LINEAR + "input: {paths: [sales]}";
    jobs.run(spec);

    Jobs.write(table.resolve("uncommitted.parquet"), "PAR1");
    assertThat(jobs.execute(Task.TRAIN_IF_CHANGED, spec).reason()).isEqualTo(Reason.UNCHANGED);
    Files.move(aside, last);
    RunOutcome next = jobs.execute(Task.TRAIN_IF_CHANGED, spec);

    assertThat(next.latest().record().rows().read()).isEqualTo(320);
    assertThat(next.latest().record().inputs())
        .extracting(InputFile::table)
        .containsOnly(new TableVersion(table.toString(), "3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delta-future  |             | timeCrystals
          delta         | version: 99 | Set input.version
          iceberg       | version: 99 | no snapshot 99
          delta.parquet | version: 1  | input.version pins a Delta or Iceberg table
          """)
  void whatCannotBeHonouredIsRefusedByName(String table, String setting, String words) {
    String input =
        "input: {paths: ['%s'], %s}".formatted(lake.resolve(table), setting == null ? "" : setting);

    Ended.pricing("run", new Jobs(folder).manifest(input)).refused(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delta", "iceberg"})
  void lostAndDamagedFilesAreNamed(String name) throws IOException {
    Path table = copy(name, "sales");
    List<Path> files;
    try (Stream<Path> all = Files.walk(table)) {
      files = all.filter(file -> file.toString().matches(".*/city=.*\\.parquet")).toList();
    }
    for (Path file : files) {
      Files.writeString(file, "PAR1 and no more");
    }
    Ended.pricing("inspect", table).refused(".parquet", "cut short or damaged");
    for (Path file : files) {
      Files.delete(file);
    }
    Ended.pricing("inspect", table).refused(".parquet, which is gone");
  }

  @Test
  void doubtAboutIcebergsCurrentMetadataIsLeftToTheUser() throws IOException {
    Path table = copy("iceberg", "sales");
    Path newest;
    try (Stream<Path> all = Files.list(table.resolve("metadata"))) {
      newest =
          all.filter(file -> file.toString().endsWith(".json")).max(Path::compareTo).orElseThrow();
    }
    Files.copy(
        newest,
        newest.resolveSibling(
            newest.getFileName().toString().substring(0, 6) + "lost.metadata.json"));

    Ended.pricing("inspect", table).refused("several metadata files", "catalog");
    assertThat(rows(newest, null)).containsExactlyInAnyOrderElementsOf(expected("iceberg"));
  }

  @Test
  void aLogCannotLeadFromABucketToTheDisk() throws IOException {
    Path log = copy("delta-vectors", "odd").resolve("_delta_log/00000000000000000000.json");
    Files.writeString(
        log,
        Files.readString(log)
            .replace(
                "part.parquet", lake.resolve("delta-vectors/part.parquet").toUri().toString()));
    upload(folder.resolve("odd"), "odd");

    assertThatThrownBy(() -> rows("s3a://lake/odd", null))
        .hasMessageContaining("another kind of store");
  }
}
