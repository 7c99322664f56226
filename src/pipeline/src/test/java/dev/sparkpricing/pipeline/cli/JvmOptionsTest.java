package dev.sparkpricing.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.testing.Jobs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run ignores options that its JVM lacks, so a misspelt one would only make it slower. */
class JvmOptionsTest {
  @ParameterizedTest
  @ValueSource(strings = {"few-cores.options", "serve.options"})
  void areAllKnown(String file) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(java, "@" + Jobs.ROOT.resolve("conf").resolve(file), "-version")
            .redirectErrorStream(true)
            .start();
    String said = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(jvm.waitFor()).as(said).isZero();
  }
}
