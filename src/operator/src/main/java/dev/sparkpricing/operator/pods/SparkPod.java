package dev.sparkpricing.operator.pods;

import dev.sparkpricing.api.status.PodSize;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import org.jspecify.annotations.Nullable;

/** What drivers and executors share. */
final class SparkPod {
  static final String AUTH_FOLDER = "/etc/pricing/auth";
  static final String AUTH_KEY = "secret";

  private SparkPod() {}

  static PodSpecBuilder spec(Attempt attempt) {
    return ProductPod.spec(attempt.spec(), attempt.installation())
        .withRestartPolicy("Never")
        .addNewVolume()
        .withName("auth")
        .withNewSecret()
        .withSecretName(Naming.authSecret(attempt.job()))
        .endSecret()
        .endVolume();
  }

  static ContainerBuilder container(Attempt attempt, String name) {
    ObjectMeta job = attempt.job().getMetadata();
    return ProductPod.container(attempt.spec(), attempt.installation(), name)
        .addToEnv(
            ProductPod.literal(
                "PRICING_LOG_FORMAT",
                attempt.installation().pods().jsonLogs() ? "json" : "console"),
            ProductPod.literal("PRICING_JOB", job.getNamespace() + "/" + job.getName()),
            ProductPod.literal("PRICING_RUN", attempt.run().id()))
        .addNewVolumeMount()
        .withName("auth")
        .withMountPath(AUTH_FOLDER)
        .withReadOnly(true)
        .endVolumeMount();
  }

  static ResourceRequirementsBuilder disk(@Nullable String amount) {
    ResourceRequirementsBuilder resources = new ResourceRequirementsBuilder();
    return amount == null
        ? resources
        : resources
            .addToRequests("ephemeral-storage", new Quantity(amount))
            .addToLimits("ephemeral-storage", new Quantity(amount));
  }

  static ResourceRequirements resources(PodSize size, @Nullable String disk) {
    Quantity memory = new Quantity(size.memoryMiB() + "Mi");
    ResourceRequirementsBuilder resources =
        disk(disk)
            .addToRequests("cpu", new Quantity(size.milliCpu() + "m"))
            .addToRequests("memory", memory)
            .addToLimits("memory", memory);
    if (size.milliCpuLimit() != null) {
      resources.addToLimits("cpu", new Quantity(size.milliCpuLimit() + "m"));
    }
    return resources.build();
  }
}
