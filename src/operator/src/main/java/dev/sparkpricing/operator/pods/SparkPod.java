package dev.sparkpricing.operator.pods;

import dev.sparkpricing.api.status.PodSize;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarBuilder;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What drivers and executors share. It meets the restricted Pod Security level. */
final class SparkPod {
  static final String AUTH_FOLDER = "/etc/pricing/auth";
  static final String AUTH_KEY = "secret";

  private SparkPod() {}

  static PodSpecBuilder spec(Attempt attempt) {
    String authorities = attempt.spec().s3OrDefault().caConfigMap();
    PodSpecBuilder spec = new PodSpecBuilder();
    if (authorities != null) {
      spec.addNewVolume()
          .withName("ca")
          .withNewConfigMap()
          .withName(authorities)
          .addNewItem("ca.crt", null, "ca.crt")
          .endConfigMap()
          .endVolume();
    }
    return spec.withRestartPolicy("Never")
        .withEnableServiceLinks(false)
        .withServiceAccountName(attempt.serviceAccount())
        .withImagePullSecrets(
            attempt.installation().pods().pullSecrets().stream()
                .map(LocalObjectReference::new)
                .toList())
        .withNewSecurityContext()
        .withRunAsNonRoot(true)
        .withNewSeccompProfile()
        .withType("RuntimeDefault")
        .endSeccompProfile()
        .endSecurityContext()
        .addNewVolume()
        .withName("tmp")
        .withNewEmptyDir()
        .endEmptyDir()
        .endVolume()
        .addNewVolume()
        .withName("auth")
        .withNewSecret()
        .withSecretName(Naming.authSecret(attempt.job()))
        .endSecret()
        .endVolume();
  }

  static ContainerBuilder container(Attempt attempt, String name) {
    ContainerBuilder container = new ContainerBuilder();
    if (attempt.spec().s3OrDefault().caConfigMap() != null) {
      // The entry point looks there.
      container
          .addNewVolumeMount()
          .withName("ca")
          .withMountPath("/etc/pricing/ca")
          .withReadOnly(true)
          .endVolumeMount();
    }
    ObjectMeta job = attempt.job().getMetadata();
    return container
        .withName(name)
        .withImage(attempt.image())
        .withImagePullPolicy(attempt.installation().pods().pullPolicy())
        .withEnv(keys(attempt.spec().s3OrDefault().credentialsSecret()))
        .addToEnv(
            literal(
                "PRICING_LOG_FORMAT",
                attempt.installation().pods().jsonLogs() ? "json" : "console"),
            literal("PRICING_JOB", job.getNamespace() + "/" + job.getName()),
            literal("PRICING_RUN", attempt.run().id()))
        .withNewSecurityContext()
        .withAllowPrivilegeEscalation(false)
        .withReadOnlyRootFilesystem(true)
        .withNewCapabilities()
        .withDrop("ALL")
        .endCapabilities()
        .endSecurityContext()
        .addNewVolumeMount()
        .withName("tmp")
        .withMountPath("/tmp")
        .endVolumeMount()
        .addNewVolumeMount()
        .withName("auth")
        .withMountPath(AUTH_FOLDER)
        .withReadOnly(true)
        .endVolumeMount();
  }

  static ResourceRequirements resources(PodSize size) {
    Quantity memory = new Quantity(size.memoryMiB() + "Mi");
    ResourceRequirementsBuilder resources =
        new ResourceRequirementsBuilder()
            .addToRequests("cpu", new Quantity(size.milliCpu() + "m"))
            .addToRequests("memory", memory)
            .addToLimits("memory", memory);
    if (size.milliCpuLimit() != null) {
      resources.addToLimits("cpu", new Quantity(size.milliCpuLimit() + "m"));
    }
    return resources.build();
  }

  /** A variable whose value stays as it is, though the kubelet expands $(NAME) in values. */
  static EnvVar literal(String name, String value) {
    return new EnvVar(name, value.replace("$", "$$"), null);
  }

  /** Key by key, since a whole Secret could also set variables such as JAVA_TOOL_OPTIONS. */
  private static List<EnvVar> keys(@Nullable String secret) {
    if (secret == null) {
      return List.of();
    }
    return List.of(
        fromSecret(secret, "AWS_ACCESS_KEY_ID", false),
        fromSecret(secret, "AWS_SECRET_ACCESS_KEY", false),
        fromSecret(secret, "AWS_SESSION_TOKEN", true),
        // A job that brings keys must not fall back on the node's identity.
        literal("AWS_EC2_METADATA_DISABLED", "true"));
  }

  private static EnvVar fromSecret(String secret, String key, boolean optional) {
    return new EnvVarBuilder()
        .withName(key)
        .withNewValueFrom()
        .withNewSecretKeyRef(key, secret, optional)
        .endValueFrom()
        .build();
  }
}
