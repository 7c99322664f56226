package dev.sparkpricing.pipeline.publish;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.status.Metrics;
import java.util.ArrayList;
import java.util.List;

/** A run in brief. Each record carries those before it, so the history outlasts retention. */
public record EarlierRun(
    String run,
    String finishedAt,
    long rows,
    double medianPrice,
    Metrics metrics,
    Metrics baseline,
    boolean promoted) {
  private static final int MOST = 100;

  public static EarlierRun of(RunRecord record) {
    return new EarlierRun(
        record.run(),
        record.execution().finishedAt(),
        record.rows().used(),
        record.test().medianPrice(),
        record.metrics(),
        record.baseline(),
        record.promotion() == null || record.promotion().promoted());
  }

  /** That run and those before it, oldest first. */
  public static List<EarlierRun> upTo(RunRecord record) {
    List<EarlierRun> runs = new ArrayList<>(requireNonNullElse(record.history(), List.of()));
    runs.add(of(record));
    return List.copyOf(runs.subList(Math.max(0, runs.size() - MOST), runs.size()));
  }
}
