package dev.sparkpricing.pipeline.driver;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.PodCures;
import dev.sparkpricing.api.status.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Notices a driver that has had work but no executor for too long. Spark would wait for ever. */
final class Starvation {
  private final Duration deadline;
  private final Supplier<String> why;
  private @Nullable Instant since;

  Starvation(Duration deadline, Supplier<String> why) {
    this.why = why;
    this.deadline = deadline;
  }

  Optional<Failure> check(boolean hasWork, int executors, Instant now) {
    if (!hasWork || executors > 0) {
      since = null;
      return Optional.empty();
    }
    since = requireNonNullElse(since, now);
    if (now.isBefore(since.plus(deadline))) {
      return Optional.empty();
    }
    String said = why.get();
    return Optional.of(
        Failure.of(
            Reason.NO_EXECUTORS,
            "No executor started within %d seconds%s. %s"
                .formatted(deadline.toSeconds(), said, cure(said))));
  }

  private static String cure(String said) {
    if (said.contains("nodes are available")) {
      return PodCures.unschedulable(said, "spec.spark.executors");
    }
    return said.isEmpty()
        ? "Fit spec.spark.executors to the namespace's quota and policies, and check that no"
            + " network policy or service mesh keeps them from the driver's pod IP."
        : "Correct that, or set spec.spark.executors.max to 0 to run in the driver alone.";
  }
}
