package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.features.FeatureReport;
import dev.sparkpricing.pipeline.intake.InputFile;
import dev.sparkpricing.pipeline.intake.TableColumn;
import dev.sparkpricing.pipeline.judge.Assessment;
import dev.sparkpricing.pipeline.judge.FewFields;
import dev.sparkpricing.pipeline.judge.Verdict;
import dev.sparkpricing.pipeline.prepare.StepReport;
import dev.sparkpricing.pipeline.profile.ColumnProfile;
import dev.sparkpricing.pipeline.split.SplitReport;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.studies.StudyReport;
import dev.sparkpricing.pipeline.train.Predicts;
import dev.sparkpricing.pipeline.train.SearchReport;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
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
    Verdict.Details test,
    @Nullable Assessment assessment,
    @Nullable FewFields fewFields,
    @Nullable Promotion promotion,
    @Nullable Drift drift,
    @Nullable List<EarlierRun> history,
    @Nullable String madeFrom,
    List<String> warnings,
    List<InputFile> inputs,
    List<InputColumn> columns,
    List<StepReport> prepare,
    SplitReport split,
    FeatureReport features,
    SearchReport search,
    List<StudyReport> studies,
    List<ColumnProfile> profile,
    Execution execution,
    List<StoredFile> files) {

  public static final int FORMAT_VERSION = 1;

  /**
   * A column as it was read, over all the rows.
   *
   * @param unreadable cells that were not blank, but could not be read as the type, and so count as
   *     missing
   */
  public record InputColumn(
      String name, ColumnType type, Role role, long missing, long unreadable) {
    public static InputColumn of(TableColumn column) {
      return new InputColumn(
          column.name(), column.type(), column.role(), column.missing(), column.unreadable());
    }
  }

  /**
   * A file of the run.
   *
   * @param path from the run's folder
   */
  public record StoredFile(String path, long size, String sha256) {}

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
        promotion,
        drift,
        history,
        madeFrom,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        inputs,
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

  /** Whether the run stored this file at the top of its folder. */
  public boolean lists(Path file) {
    return files.stream().anyMatch(stored -> stored.path().equals(file.getName()));
  }

  public static RunRecord read(Store store, RunFolder folder) {
    return Json.read(
        store.read(folder.result()),
        RunRecord.class,
        FORMAT_VERSION,
        Addresses.display(folder.result()));
  }
}
