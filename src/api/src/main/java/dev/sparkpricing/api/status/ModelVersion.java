package dev.sparkpricing.api.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.text.Texts;
import io.fabric8.generator.annotation.Size;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A stored model. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ModelVersion(
    @Size(max = 64) @JsonPropertyDescription("The run that trained it, as named in current.json.")
        String run,
    @Size(max = 1024) @JsonPropertyDescription("The folder that Spark's PipelineModel.load reads.")
        String path,
    @Size(max = 64) @JsonPropertyDescription("Its algorithm.") String algorithm,
    @JsonPropertyDescription("Its errors on its run's test rows.") Metrics metrics,
    @Size(max = 64) @JsonPropertyDescription("When its training ended.") @Nullable String trainedAt,
    @JsonPropertyDescription("True while promotion.pin holds it.") @Nullable Boolean pinned,
    @Size(max = 32) @JsonPropertyDescription("Its mean absolute error, as kubectl get shows it.")
        @Nullable String roundedMae,
    @JsonPropertyDescription("True if it can be served without Spark.") @Nullable Boolean portable,
    @JsonPropertyDescription("The size of its files.") @Nullable Long sizeBytes,
    @JsonPropertyDescription("How many later models were held back. Absent if none was.")
        @Nullable Integer heldBackRuns,
    @JsonPropertyDescription("How many days old it was when the last of them was held back.")
        @Nullable Long ageDays,
    @Size(max = 32) @JsonPropertyDescription("Its median error, as kubectl get shows it.")
        @Nullable String medianError) {

  public ModelVersion(
      String run,
      String path,
      String algorithm,
      Metrics metrics,
      @Nullable String trainedAt,
      @Nullable Boolean pinned) {
    this(run, path, algorithm, metrics, trainedAt, pinned, null, null, null, null, null, null);
  }

  public ModelVersion withFiles(@Nullable Boolean needsNoSpark, long bytes) {
    return new ModelVersion(
        run,
        path,
        algorithm,
        metrics,
        trainedAt,
        pinned,
        roundedMae,
        needsNoSpark,
        bytes,
        heldBackRuns,
        ageDays,
        medianError);
  }

  public ModelVersion withHeldBack(int runs, long days) {
    return new ModelVersion(
        run,
        path,
        algorithm,
        metrics,
        trainedAt,
        pinned,
        roundedMae,
        portable,
        sizeBytes,
        runs,
        days,
        medianError);
  }

  /** A printer column shows every digit of a number, so it gets four, or the whole part. */
  public ModelVersion withRoundedErrors() {
    if (metrics == null || !Double.isFinite(metrics.mae())) {
      return this;
    }
    double mae = metrics.mae();
    String digits = mae >= 1000 && mae < 1e15 ? "%.0f" : "%.4g";
    return new ModelVersion(
        run,
        path,
        algorithm,
        metrics,
        trainedAt,
        pinned,
        String.format(Locale.ROOT, digits, mae),
        portable,
        sizeBytes,
        heldBackRuns,
        ageDays,
        metrics.medianError() == null ? null : Texts.cut(Texts.percent(metrics.medianError()), 32));
  }
}
