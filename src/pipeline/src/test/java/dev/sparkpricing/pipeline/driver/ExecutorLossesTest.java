package dev.sparkpricing.pipeline.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.driver.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorLossesTest {
  /** As Spark words it, shortened. */
  private static final String SAID =
      """
      The executor with id 1 exited with exit code -1(unexpected).

      The API gave the following container statuses:

      \t container name: executor
      \t container state: terminated
      \t exit code: %d
      \t termination reason: %s
      """;

  @ParameterizedTest
  @CsvSource({
    "3,Error,OutOfMemory",
    "137,OOMKilled,OutOfMemory",
    "1,Error,ExecutorsFailed",
    "0,Completed,"
  })
  void causeComesFromTheContainersStatus(int code, String why, String reason) {
    assertThat(
            ExecutorLosses.explain("1", SAID.formatted(code, why))
                .map(Failure::reason)
                .orElse(null))
        .isEqualTo(reason);
  }

  @Test
  void evictionForLackOfDiskNamesTheFieldThatAsksForIt() {
    String said =
        "The API gave the following brief reason: Evicted\nThe API gave the following message: The"
            + " node was low on resource: ephemeral-storage.";

    assertThat(ExecutorLosses.explain("1", said).orElseThrow().message())
        .contains("spec.spark.executors.ephemeralStorage");
  }
}
