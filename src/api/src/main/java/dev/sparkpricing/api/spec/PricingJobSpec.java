package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Retrains;
import dev.sparkpricing.api.schema.Rule;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Everything that a user can ask of a run. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PricingJobSpec(
    @Retrains(true) @Required @JsonPropertyDescription("Where the listings are.") Input input,
    @Retrains(true)
        @JsonPropertyDescription("Which column is which. Each is found by its name if absent.")
        @Nullable Columns columns,
    @Retrains(true)
        @Size(max = 100)
        @JsonPropertyDescription(
            "Changes to the rows, made in order. What each one does is counted.")
        @Nullable List<PrepareStep> prepare,
    @Retrains(true)
        @JsonPropertyDescription(
            "Adjusts the automatic choice of the columns that the model learns from.")
        @Nullable Features features,
    @Retrains(true)
        @JsonPropertyDescription("How rows are divided into training rows, folds and test rows.")
        @Nullable Split split,
    @Retrains(true) @JsonPropertyDescription("Which models are tried, and how the best is chosen.")
        @Nullable Training training,
    @Retrains(true)
        @Size(max = 12)
        @JsonPropertyDescription(
            "Further analyses of the same prepared rows: classifiers, segments and inference.")
        @Nullable List<Study> studies,
    @Retrains(true) @Required @JsonPropertyDescription("Where models and results are stored.")
        Output output,
    @JsonPropertyDescription(
            "How to reach the object store. Absent: AWS S3, with the pod's workload identity.")
        @Nullable S3 s3,
    @Retrains(false) @JsonPropertyDescription("The driver, the executors and Spark's own settings.")
        @Nullable Spark spark,
    @Retrains(true)
        @Size(max = 256)
        @JsonPropertyDescription("Any text. Change it to run again with the same spec.")
        @Nullable String trigger,
    @Retrains(false)
        @Min(0)
        @Max(10)
        @JsonPropertyDescription(
            "How many more attempts a run gets after a fault that is not in the spec or the data."
                + " Default: 2.")
        @Nullable Integer retries) {

  @Rule(
      cel =
          "!has(self.studies) || self.studies.all(a, self.studies.exists_one(b, a.name == b.name))",
      message = "two studies have the same name; give each its own")
  boolean studiesHaveTheirOwnNames() {
    return studiesOrDefault().stream().map(Study::name).distinct().count()
        == studiesOrDefault().size();
  }

  /** The same job with each input path, the boundaries and the output path rewritten. */
  public PricingJobSpec withPaths(UnaryOperator<String> rewrite) {
    return new PricingJobSpec(
        input.rewritten(rewrite),
        columns,
        prepare,
        features,
        split,
        training,
        studies,
        new Output(rewrite.apply(output.path()), output.export(), output.eventLog()),
        s3,
        spark,
        trigger,
        retries);
  }

  public Columns columnsOrDefault() {
    return requireNonNullElse(columns, Columns.UNSET);
  }

  public List<PrepareStep> prepareOrDefault() {
    return requireNonNullElse(prepare, List.of());
  }

  public List<Study> studiesOrDefault() {
    return requireNonNullElse(studies, List.of());
  }

  public Features featuresOrDefault() {
    return requireNonNullElse(features, Features.UNSET);
  }

  public Split splitOrDefault() {
    return requireNonNullElse(split, Split.UNSET);
  }

  public Training trainingOrDefault() {
    return requireNonNullElse(training, Training.UNSET);
  }

  public S3 s3OrDefault() {
    return requireNonNullElse(s3, S3.UNSET);
  }

  public Spark sparkOrDefault() {
    return requireNonNullElse(spark, Spark.UNSET);
  }

  public int retriesOrDefault() {
    return requireNonNullElse(retries, 2);
  }
}
