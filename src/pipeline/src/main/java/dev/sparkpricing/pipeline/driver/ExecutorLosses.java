package dev.sparkpricing.pipeline.driver;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.PodCures;
import dev.sparkpricing.api.status.Reason;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;

/** Notes why executors fail, since Spark deletes their pods within seconds. */
final class ExecutorLosses extends SparkListener {
  /**
   * From the container's status. The code in Spark's first sentence is -1 for a container that it
   * did not name.
   */
  private static final Pattern EXIT_CODE =
      Pattern.compile("(?s)container name: executor\\s.*?exit code: (-?\\d+)");

  /** The JVM's own code under -XX:+ExitOnOutOfMemoryError, and Spark's. */
  private static final Set<String> HEAP_EXHAUSTED = Set.of("3", "52");

  private volatile @Nullable Failure last;

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    explain(event.executorId(), String.valueOf(event.reason()))
        .ifPresent(failure -> last = failure);
  }

  @Nullable Failure last() {
    return last;
  }

  /** Empty for an executor that left because it was idle. */
  static Optional<Failure> explain(String id, String said) {
    String code =
        EXIT_CODE.matcher(said).results().map(match -> match.group(1)).findFirst().orElse("");
    if (said.contains("killed by driver") || said.contains("decommission") || code.equals("0")) {
      return Optional.empty();
    }
    if (said.contains("OOMKilled") || HEAP_EXHAUSTED.contains(code)) {
      return Optional.of(
          Failure.of(
              Reason.OUT_OF_MEMORY,
              "Executor %s ran out of memory. Raise spec.spark.executors.memory.".formatted(id)));
    }
    Optional<String> disk = PodCures.diskEviction(said, "spec.spark.executors");
    if (said.contains("Evicted") && disk.isPresent()) {
      return Optional.of(
          Failure.of(
              Reason.EXECUTORS_FAILED,
              "Executor %s was evicted for lack of disk. %s".formatted(id, disk.get())));
    }
    String how =
        said.contains("Evicted")
            ? "was evicted from its node"
            : said.contains("deleted")
                ? "had its pod deleted"
                : code.isEmpty() ? "stopped answering" : "ended with exit code " + code;
    return Optional.of(Failure.of(Reason.EXECUTORS_FAILED, "Executor %s %s.".formatted(id, how)));
  }
}
