package dev.sparkpricing.pipeline.driver;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.Outcome;
import dev.sparkpricing.api.driver.Progress;
import dev.sparkpricing.api.outcome.Success;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves the outcome and ends the JVM, whatever threads are still alive. */
final class Exit {
  private static final Logger LOG = LoggerFactory.getLogger(Exit.class);

  /** For Spark's shutdown hook to delete the executors. The operator deletes any that remain. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final Path terminationMessage;
  private final Supplier<Progress> progress;
  private final Failures failures;
  private final AtomicBoolean leaving = new AtomicBoolean();
  private volatile Consumer<String> copy = outcome -> {};

  Exit(Path terminationMessage, Supplier<Progress> progress, Failures failures) {
    this.terminationMessage = terminationMessage;
    this.progress = progress;
    this.failures = failures;
  }

  /** For a second way to the operator, since the kubelet may cut the termination message. */
  void copyOutcomeTo(Consumer<String> target) {
    copy = target;
  }

  void after(Callable<Success> run) {
    try {
      leave(run.call(), null, 0);
    } catch (Throwable error) {
      Failure failure = failures.describe(error);
      if (failure.retryable()) {
        LOG.error("{}", failures.stackTrace(error));
      }
      fail(failure);
    }
  }

  void fail(Failure failure) {
    LOG.error("{}: {}", failure.reason(), failure.message());
    leave(null, failure, failure.retryable() ? 1 : 2);
  }

  /** The first caller decides: stopping Spark makes the other threads fail too. */
  private void leave(@Nullable Success success, @Nullable Failure failure, int code) {
    if (leaving.getAndSet(true)) {
      return;
    }
    TimerTask halt =
        new TimerTask() {
          @Override
          public void run() {
            Runtime.getRuntime().halt(code);
          }
        };
    new Timer("halt", true).schedule(halt, GRACE.toMillis());
    try {
      String outcome = new Outcome(progress.get(), success, failure).toJson();
      try {
        Files.writeString(terminationMessage, outcome);
      } finally {
        copy.accept(outcome);
      }
    } catch (IOException | RuntimeException e) {
      LOG.error("Could not leave the outcome both in {} and on the pod", terminationMessage, e);
    }
    System.exit(code);
  }
}
