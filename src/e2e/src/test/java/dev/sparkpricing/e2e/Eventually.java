package dev.sparkpricing.e2e;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits for what the cluster does in its own time. */
final class Eventually {
  private Eventually() {}

  static void holds(Callable<Boolean> condition) {
    waiting().until(condition);
  }

  static <T> T get(Callable<T> value, Predicate<T> wanted) {
    return waiting().until(value, wanted);
  }

  static void passes(ThrowingRunnable assertions) {
    waiting().untilAsserted(assertions);
  }

  private static ConditionFactory waiting() {
    return await()
        .atMost(Duration.ofSeconds(Long.getLong("patience", 240)))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(300));
  }
}
