package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive of the last ./mvnw package, unpacked outside the checkout. */
class ArchiveTest {
  @TempDir Path folder;

  @Test
  void runsTheQuickStartThroughALinkWithNoMaven() throws IOException, InterruptedException {
    Path target = Command.ROOT.resolve("src/pipeline/target");
    Path home = Files.createDirectory(folder.resolve("a folder"));
    Command.output(
        "tar",
        "-xf",
        target
            .resolve("spark-pricing-" + System.getProperty("project.version") + ".tar.gz")
            .toString(),
        "--strip-components=1",
        "-C",
        home.toString());
    String pricing =
        Files.createSymbolicLink(folder.resolve("pricing"), home.resolve("pricing")).toString();
    String model = home.resolve("k8s/examples/out/quickstart").toString();

    assertThat(Command.output(pricing, "--version"))
        .isEqualTo("pricing " + System.getProperty("project.version") + "\n");
    assertThat(
            Command.output(pricing, "run", home.resolve("k8s/examples/quickstart.yaml").toString()))
        .contains("report.html");
    // Or the next command would archive that run's classes in the background.
    Command.output("rm", "-r", home.resolve("archive").toString());
    try (Listener server =
        Listener.start(List.of(pricing, "serve", "--model", model, "--port", "0"))) {
      assertThat(
              Quotes.ask(server.port(), "{\"bedrooms\": 2}", "")
                  .at("/quotes/0/predicted")
                  .asDouble())
          .isPositive();
    }
  }
}
