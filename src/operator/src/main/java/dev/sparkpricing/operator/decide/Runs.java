package dev.sparkpricing.operator.decide;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.Progress;
import dev.sparkpricing.api.status.ExecutorCount;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.api.status.Usage;
import io.fabric8.kubernetes.api.model.Pod;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Copies of a run with one thing changed. */
final class Runs {
  private Runs() {}

  /** With what its driver's pod says. */
  static Run seen(Run run, Pod driver, Progress progress) {
    Failure lost = progress.lostExecutor();
    return copy(
        run,
        new Changing(
            false,
            driver.getMetadata().getUid(),
            progress.step() == null ? Run.FIRST_STEP : Texts.cut(progress.step(), Run.MAX_STEP),
            progress.executors(),
            lost == null ? run.lostExecutor() : Texts.cut(lost.message(), Run.MAX_CAUSE)),
        null,
        run.grant(),
        run.usage(),
        null);
  }

  /** Either waiting at a position, or with its grant. */
  static Run queued(Run run, @Nullable Integer position, @Nullable Grant grant) {
    return copy(
        run,
        new Changing(false, null, null, ExecutorCount.NONE, run.lostExecutor()),
        position,
        grant,
        run.usage(),
        null);
  }

  /** With its driver about to be asked for, or refused. */
  static Run requested(Run run, boolean requested) {
    return copy(
        run,
        new Changing(requested, null, null, ExecutorCount.NONE, run.lostExecutor()),
        null,
        run.grant(),
        run.usage(),
        null);
  }

  static Run ended(Run run, @Nullable String step, @Nullable Usage usage, Instant now) {
    Changing last =
        new Changing(
            false,
            run.driverUid(),
            step,
            new ExecutorCount(0, run.executors().peak()),
            run.lostExecutor());
    return copy(run, last, null, run.grant(), usage, now.toString());
  }

  private record Changing(
      boolean requested,
      @Nullable String driverUid,
      @Nullable String step,
      ExecutorCount executors,
      @Nullable String lostExecutor) {}

  private static Run copy(
      Run run,
      Changing driver,
      @Nullable Integer position,
      @Nullable Grant grant,
      @Nullable Usage usage,
      @Nullable String finishedAt) {
    return new Run(
        run.id(),
        run.task(),
        run.attempt(),
        run.uncountedAttempts(),
        run.generation(),
        run.trainingHash(),
        run.appliedHash(),
        position,
        grant,
        run.driverPod(),
        driver.requested() ? true : null,
        driver.driverUid(),
        driver.step(),
        driver.executors(),
        driver.lostExecutor(),
        usage,
        run.startedAt(),
        run.attemptAt(),
        finishedAt);
  }
}
