package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sparkpricing.api.schema.Format;
import dev.sparkpricing.api.schema.Formats;
import dev.sparkpricing.api.schema.Items;
import dev.sparkpricing.api.schema.Overlay;
import dev.sparkpricing.api.schema.Rule;
import io.fabric8.generator.annotation.Size;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Spark runs on, and with which settings. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Spark(
    @JsonPropertyDescription("The pod that leads the run. Ignored when run locally.")
        @Nullable Driver driver,
    @JsonPropertyDescription(
            "The pods that do the work, which come and go with it. Ignored when run locally.")
        @Nullable Executors executors,
    @Size(min = 1, max = 512)
        @Format(
            pattern = "^[A-Za-z0-9][-A-Za-z0-9._:/@]*$",
            expected = "an image reference, such as registry.example.org/spark-pricing:0.1.0")
        @JsonPropertyDescription(
            "The image of the driver and the executors, which the installation must allow. Default:"
                + " the installation's.")
        @Nullable String image,
    @Size(min = 1, max = 253)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription(
            "The service account of the driver and the executors, which the installation must"
                + " allow. Default: the one that the installation made.")
        @Nullable String serviceAccount,
    @JsonPropertyDescription(
            "Where the driver and the executors run, and what else their pods carry.")
        @Nullable PodTemplate pod,
    @Size(min = 1, max = 63)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription(
            "A LocalQueue of Kueue's, whose label the driver and the executors get.")
        @Nullable String queue,
    @Size(max = 100)
        @Items(maxLength = 4096)
        @JsonPropertyDescription(
            "Spark settings, laid over the defaults. Those that place, size or secure the pods, or"
                + " that load code, are reserved. On a cluster, the installation must allow each.")
        @Nullable Map<String, String> conf) {

  public static final Spark UNSET = new Spark(null, null, null, null, null, null, null);
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final String RESERVED =
      "^spark[.](master|remote|app[.]id|submit[.]|kubernetes[.]|authenticate|network[.]crypto[.]"
          + "|jars|files$|archives|plugins|executorEnv[.]|memory[.]offHeap[.]"
          + "|(driver|executor)[.](host|port|bindAddress|cores|instances|memory|minMemory|extra"
          + "|defaultJavaOptions)"
          + "|dynamicAllocation[.](enabled|(min|max|initial)Executors|shuffleTracking[.]enabled))";

  @Rule(
      cel = "!has(self.conf) || self.conf.all(key, key.startsWith('spark.'))",
      message = "every key of conf must start with spark., as in spark.hadoop.fs.s3a.retry.limit")
  boolean confIsForSpark() {
    return confOrDefault().keySet().stream().allMatch(key -> key.startsWith("spark."));
  }

  @Rule(
      cel = "!has(self.conf) || self.conf.all(key, !key.matches('" + RESERVED + "'))",
      message =
          "conf has a reserved key, such as spark.master, spark.kubernetes.* or one for memory,"
              + " cores, executor counts, authentication, jars or JVM options; remove it, and size"
              + " the pods with driver and executors")
  boolean confHasNoReservedKey() {
    return confOrDefault().keySet().stream().noneMatch(key -> key.matches(RESERVED + "(?s).*"));
  }

  public Driver driverOrDefault() {
    return requireNonNullElse(driver, Driver.UNSET);
  }

  public Executors executorsOrDefault() {
    return requireNonNullElse(executors, Executors.UNSET);
  }

  public Map<String, String> confOrDefault() {
    return requireNonNullElse(conf, Map.of());
  }

  public PodTemplate sharedPod() {
    return over(null);
  }

  public PodTemplate driverPod() {
    return over(driverOrDefault().pod());
  }

  public PodTemplate executorPod() {
    return over(executorsOrDefault().pod());
  }

  private PodTemplate over(@Nullable PodTemplate own) {
    JsonNode shared = Overlay.of(JSON.createObjectNode(), JSON.valueToTree(pod));
    return JSON.convertValue(Overlay.of(shared, JSON.valueToTree(own)), PodTemplate.class);
  }
}
