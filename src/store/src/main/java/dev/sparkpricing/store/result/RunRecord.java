package dev.sparkpricing.store.result;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.StoreReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content of result.json. Fields may be added within a format version, and never removed. */
public record RunRecord(
    int formatVersion,
    String run,
    String job,
    String target,
    Rows rows,
    String algorithm,
    @Nullable Predicts predicts,
    Metrics metrics,
    Metrics baseline,
    TestDetails test,
    @Nullable Assessment assessment,
    @Nullable FewFields fewFields,
    @Nullable RefitReport refit,
    @Nullable MarketReport market,
    @Nullable Promotion promotion,
    @Nullable Drift drift,
    @Nullable List<EarlierRun> history,
    @Nullable String madeFrom,
    List<String> warnings,
    List<InputFile> inputs,
    @Nullable List<JoinReport> joins,
    List<InputColumn> columns,
    List<StepReport> prepare,
    SplitReport split,
    FeatureReport features,
    SearchReport search,
    List<StudyReport> studies,
    List<ColumnProfile> profile,
    Execution execution,
    List<StoredFile> files) {

  /**
   * The newest. Only a run with markets has it, since its relative prices would be misread as
   * money.
   */
  public static final int FORMAT_VERSION = 2;

  private static final int MAX_HISTORY = 100;

  /**
   * A column as it was read, over all the rows.
   *
   * @param unreadable cells that were not blank, but could not be read as the type, and so count as
   *     missing
   */
  public record InputColumn(
      String name, ColumnType type, Role role, long missing, long unreadable) {}

  /**
   * A file of the run.
   *
   * @param path from the run's folder
   */
  public record StoredFile(String path, long size, String sha256) {}

  /** What was read and prepared, for {@link #of}. */
  public record Data(
      String target,
      Rows rows,
      List<InputFile> inputs,
      List<JoinReport> joins,
      List<InputColumn> columns,
      List<StepReport> prepare,
      SplitReport split,
      List<ColumnProfile> profile) {}

  /** What was trained. */
  public record Fit(
      String algorithm,
      Predicts predicts,
      FeatureReport features,
      SearchReport search,
      @Nullable RefitReport refit,
      @Nullable MarketReport market,
      List<StudyReport> studies) {}

  /** How it did on the test rows. */
  public record TestScores(
      Metrics metrics,
      Metrics baseline,
      TestDetails test,
      Assessment assessment,
      @Nullable FewFields fewFields) {}

  /** How it stands to the runs before it. */
  public record Succession(
      Promotion promotion,
      @Nullable Drift drift,
      List<EarlierRun> history,
      @Nullable String madeFrom) {}

  /** A record with no warnings and no files yet. */
  public static RunRecord of(
      String run,
      String job,
      Data data,
      Fit fit,
      TestScores scores,
      Succession succession,
      Execution execution) {
    return new RunRecord(
        scores.assessment.markets() == null ? 1 : FORMAT_VERSION,
        run,
        job,
        data.target,
        data.rows,
        fit.algorithm,
        fit.predicts,
        scores.metrics,
        scores.baseline,
        scores.test,
        scores.assessment,
        scores.fewFields,
        fit.refit,
        fit.market,
        succession.promotion,
        succession.drift,
        succession.history,
        succession.madeFrom,
        List.of(),
        data.inputs,
        data.joins.isEmpty() ? null : data.joins,
        data.columns,
        data.prepare,
        data.split,
        fit.features,
        fit.search,
        fit.studies,
        data.profile,
        execution,
        List.of());
  }

  /** With the files that are drawn from the record, and so could not be listed before. */
  public RunRecord withFiles(List<StoredFile> more) {
    return with(execution, more, List.of());
  }

  public RunRecord with(Execution later) {
    return with(later, List.of(), List.of());
  }

  public RunRecord withWarnings(List<String> more) {
    return with(execution, List.of(), more);
  }

  private RunRecord with(Execution whole, List<StoredFile> more, List<String> moreWarnings) {
    return new RunRecord(
        formatVersion,
        run,
        job,
        target,
        rows,
        algorithm,
        predicts,
        metrics,
        baseline,
        test,
        assessment,
        fewFields,
        refit,
        market,
        promotion,
        drift,
        history,
        madeFrom,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        inputs,
        joins,
        columns,
        prepare,
        split,
        features,
        search,
        studies,
        profile,
        whole,
        Stream.concat(files.stream(), more.stream())
            .sorted(Comparator.comparing(StoredFile::path))
            .toList());
  }

  /** This run and those before it, in brief and oldest first. */
  public List<EarlierRun> runsSoFar() {
    List<EarlierRun> runs = new ArrayList<>(requireNonNullElse(history, List.of()));
    runs.add(
        new EarlierRun(
            run,
            execution.finishedAt(),
            rows.used(),
            test.medianPrice(),
            metrics,
            baseline,
            promotion == null || promotion.promoted()));
    return List.copyOf(runs.subList(Math.max(0, runs.size() - MAX_HISTORY), runs.size()));
  }

  /** Empty unless spec.columns.market was set. */
  public Optional<MarketScores> markets() {
    return Optional.ofNullable(assessment).map(Assessment::markets);
  }

  public List<JoinReport> joinsOrNone() {
    return requireNonNullElse(joins, List.of());
  }

  /** With those of the joined tables. */
  public List<InputFile> allInputs() {
    return Stream.concat(
            inputs.stream(), joinsOrNone().stream().flatMap(join -> join.inputs().stream()))
        .toList();
  }

  /** Whether the run stored this file at the top of its folder. */
  public boolean lists(Location file) {
    return files.stream().anyMatch(stored -> stored.path().equals(file.name()));
  }

  public static RunRecord read(StoreReader store, RunFolder folder) {
    return Json.read(
        store.read(folder.result()), RunRecord.class, FORMAT_VERSION, folder.result().display());
  }

  /** The test scores. An older run has its median error only in its assessment, if at all. */
  public Metrics metricsWithMedian() {
    return assessment == null
        ? metrics
        : metrics.withMedianError(assessment.overall().accuracy().medianError());
  }
}
