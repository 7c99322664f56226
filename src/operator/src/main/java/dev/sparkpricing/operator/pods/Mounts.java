package dev.sparkpricing.operator.pods;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sparkpricing.api.driver.Launch;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.Spark;
import dev.sparkpricing.api.status.Run;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import java.security.SecureRandom;
import java.util.Base64;

/** What must exist before the driver's pod does. */
public final class Mounts {
  static final String EXECUTOR_FILE = "executor.yaml";

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final ObjectMapper JSON = new ObjectMapper();

  private Mounts() {}

  /** The attempt's instructions, under the name of its driver. */
  public static ConfigMap instructions(Attempt attempt) {
    Run run = attempt.run();
    Launch launch =
        new Launch(
            run.id(),
            attempt.job().getMetadata().getName(),
            attempt.job().getMetadata().getNamespace(),
            run.task(),
            SparkSettings.of(attempt),
            attempt.installation().waits().startup().toSeconds());
    return new ConfigMapBuilder()
        .withMetadata(
            attempt.owned(run.driverPod(), Naming.labels(attempt.job(), run, Naming.DRIVER)))
        .withImmutable(true)
        .addToData(Launch.SPEC_FILE, JobReader.write(attempt.spec()))
        .addToData(Launch.LAUNCH_FILE, launch.toJson())
        .addToData(EXECUTOR_FILE, JSON.valueToTree(executorTemplate(attempt)).toString())
        .build();
  }

  /**
   * The secret by which a job's driver and executors know each other. It lasts as long as the job,
   * so the operator needs no right to read, change or delete any Secret.
   */
  public static Secret authSecret(Attempt attempt) {
    byte[] secret = new byte[32];
    RANDOM.nextBytes(secret);
    return new SecretBuilder()
        .withMetadata(
            attempt.owned(Naming.authSecret(attempt.job()), Naming.jobLabels(attempt.job())))
        .withImmutable(true)
        .addToData(SparkPod.AUTH_KEY, Base64.getEncoder().encodeToString(secret))
        .build();
  }

  /** Spark adds the name, the memory, the CPU and the driver as the only owner. */
  static Pod executorTemplate(Attempt attempt) {
    Spark spark = attempt.spec().sparkOrDefault();
    Pod pod =
        new PodBuilder()
            .withNewMetadata()
            .withLabels(Naming.labels(attempt.job(), attempt.run(), Naming.EXECUTOR))
            .endMetadata()
            .withSpec(
                SparkPod.spec(attempt)
                    .withAutomountServiceAccountToken(false)
                    .withContainers(
                        SparkPod.container(attempt, "executor")
                            .withResources(
                                SparkPod.disk(spark.executorsOrDefault().ephemeralStorage())
                                    .build())
                            .build())
                    .build())
            .build();
    return Placement.apply(spark.executorPod(), spark.queue(), pod);
  }
}
