package dev.sparkpricing.pipeline.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarvationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (0/1 nodes are available: 1 Insufficient cpu.)                    ; spec.spark.executors.cpuRequest
          (0/1 nodes are available: 1 didn't match node affinity/selector.) ; nodeSelector
          ''                                                                ; service mesh
          """)
  void cureFitsWhatKeepsTheExecutorsAway(String said, String cure) {
    Starvation starvation = new Starvation(Duration.ZERO, () -> said);

    assertThat(starvation.check(true, 0, Instant.EPOCH).orElseThrow().message())
        .contains(cure)
        .doesNotContain("memory");
  }
}
