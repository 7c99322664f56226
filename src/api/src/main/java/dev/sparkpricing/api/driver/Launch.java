package dev.sparkpricing.api.driver;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.status.Task;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a driver is told beside the spec.
 *
 * @param runId names the run's folder
 * @param jobName the name of the PricingJob
 * @param sparkSettings laid over all others, the user's included
 * @param namespace that of the PricingJob
 * @param task absent from operators that only ever trained
 * @param executorDeadlineSeconds how long the driver waits with work to do and no executor
 */
public record Launch(
    String runId,
    String jobName,
    @Nullable String namespace,
    @Nullable Task task,
    Map<String, String> sparkSettings,
    long executorDeadlineSeconds) {

  public static final String FOLDER = "/etc/pricing/run";
  public static final String LAUNCH_FILE = "launch.json";
  public static final String SPEC_FILE = "spec.yaml";

  public static final String POD_IP_VARIABLE = "PRICING_POD_IP";

  /** The hosts that https:// inputs may name, with commas between them. */
  public static final String ALLOWED_HOSTS_VARIABLE = "PRICING_ALLOWED_INPUT_HOSTS";

  /** For the commands that have no spec: one fs.s3a.KEY=VALUE to a line. */
  public static final String S3_SETTINGS_VARIABLE = "PRICING_S3_SETTINGS";

  public static Optional<Launch> fromJson(String json) {
    return Wire.read(json, Launch.class);
  }

  /** Whether the driver does all the work itself. */
  public boolean alone() {
    return sparkSettings.getOrDefault("spark.master", "").startsWith("local");
  }

  public Task taskOrDefault() {
    return requireNonNullElse(task, Task.TRAIN);
  }

  public String toJson() {
    return Wire.tree(this).toString();
  }
}
