package dev.sparkpricing.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.session.ParquetScratch;
import dev.sparkpricing.pipeline.stages.SparkModelSupport;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.ReleasedRuns;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.serving.quote.Quoter;
import dev.sparkpricing.store.io.LocalStore;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.registry.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names that a glob, a URI or an ASCII locale would misread. */
@Tag("slow")
class OddPathsTest {
  private static final String ROWS = "beds,price\n1,80\n2,95\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"blend, [2024]", "gbt, a{b}*?", "linear, back\\slash", "linear, 10:30/[2024]"})
  void aModelIsScoredAndServedFromAnyFolder(String model, String name) throws IOException {
    Jobs jobs = new Jobs(folder.resolve(name));
    ReleasedRuns.copy(model, jobs);
    Files.createDirectory(jobs.output().resolve("runs/copy of 10:30"));
    Path out = jobs.folder().resolve("at 10:30.csv");

    Ended.pricing("score", ReleasedRuns.NEW, "--model", jobs.output(), "--out", out).succeeded();

    assertThat(Files.readAllLines(out).get(0)).contains("predicted");
    Ended.pricing("runs", jobs.output()).succeeded();
    StoredRun run = StoredRun.find(new LocalStore(), jobs.output().toString());
    Quoter quoter = new Quoter(run, new SparkModelSupport(SharedSpark::session));
    assertThat(quoter.card().run()).isEqualTo(jobs.current());
  }

  @Test
  void aFolderWithBracketsIsNoGlobIfItExists() throws IOException {
    Jobs.write(folder.resolve("[2024]/at 10:30.csv"), ROWS);
    Jobs.write(folder.resolve("2/listings.csv"), ROWS + "3,120\n");

    assertThat(rows("[2024]/*.csv")).isEqualTo(2);
    assertThat(rows("[0-9]/*.csv")).isEqualTo(3);
    Ended.pricing("inspect", folder + "/[2024]/listings.csv").refused("there is no file");
  }

  private int rows(String glob) throws IOException {
    return Ended.pricing("inspect", folder + "/" + glob, "--json").json().path("rows").asInt();
  }

  @Test
  void aClusterKeepsItsTablesInAFolderWithBrackets() {
    ParquetScratch scratch =
        new ParquetScratch(SharedSpark.session(), Location.of(folder + "/10:30/[2024]"));

    assertThat(scratch.keep(SharedSpark.session().range(3).toDF()).count()).isEqualTo(3);
  }

  /** The launcher as in an unpacked archive, with a Java that has the tests' classes. */
  @ParameterizedTest
  @ValueSource(strings = {"", "xx_XX.UTF-8"})
  void theLauncherReadsAnyNameWithNoUsableLocale(String locale) throws Exception {
    Files.copy(Jobs.ROOT.resolve("pricing"), folder.resolve("pricing"));
    Files.createDirectory(folder.resolve("lib"));
    Files.createDirectory(folder.resolve("app"));
    Jobs.write(folder.resolve("listings.csv"), ROWS);
    Path java =
        Jobs.write(
            folder.resolve("bin/java"),
            """
            #!/usr/bin/env bash
            exec "$REAL_JAVA" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. "${@: -3}"
            """);
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    // In bytes, so that this JVM's own locale does not matter.
    String script =
        "name=$'z\\303\\274rich'; mkdir $name; mv listings.csv $name; bash pricing inspect $name;"
            + " status=$?; rm -r $name; exit $status";
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().keySet().removeIf(name -> !name.equals("PATH"));
    builder
        .environment()
        .putAll(
            Map.of(
                "LANG",
                locale,
                "JAVA_HOME",
                folder.toString(),
                "REAL_JAVA",
                System.getProperty("java.home") + "/bin/java",
                "CLASSPATH",
                System.getProperty("java.class.path")));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(output)).isZero();
      assertThat(output).content().contains("beds");
    } finally {
      process.destroyForcibly();
    }
  }
}
