package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.status.ModelVersion;
import dev.sparkpricing.api.status.RunResult;
import dev.sparkpricing.api.status.StudySummary;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.studies.StudyReport;
import java.util.List;

/** A run that is stored whole. */
public record FinishedRun(RunFolder folder, RunRecord record) {
  /** The part of the record that goes into a job's status. */
  public RunResult result() {
    List<StudySummary> studies = record.studies().stream().map(StudyReport::headline).toList();
    return new RunResult(
        record.rows(),
        record.algorithm(),
        record.metrics(),
        record.baseline(),
        Addresses.display(folder.path()),
        record.lists(folder.report()) ? Addresses.display(folder.report()) : null,
        studies.isEmpty() ? null : studies,
        record.promotion() == null ? null : record.promotion().headline(),
        record.drift() == null ? null : record.drift().headline());
  }

  public ModelVersion model(boolean pinned) {
    return new ModelVersion(
        record.run(),
        Addresses.display(folder.model()),
        record.algorithm(),
        record.metrics(),
        record.execution().finishedAt(),
        pinned ? true : null);
  }
}
