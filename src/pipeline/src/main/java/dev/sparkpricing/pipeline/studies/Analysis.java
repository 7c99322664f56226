package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.store.result.ClassifierReport;
import dev.sparkpricing.store.result.InferenceReport;
import dev.sparkpricing.store.result.SegmentsReport;
import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.jspecify.annotations.Nullable;

/** A study whose columns have been found, ready to run. */
interface Analysis {

  /** A stored model, and one of the three reports. */
  record Finding(
      PipelineModel model,
      String summary,
      @Nullable ClassifierReport classifier,
      @Nullable SegmentsReport segments,
      @Nullable InferenceReport inference) {}

  /**
   * Fits the model and measures it.
   *
   * @param notes to add to, for whatever is left out or filled in
   */
  Finding run(StudyRows rows, List<String> notes);

  /** What it will ask of those rows. */
  StudyRows.Needs needs();
}
