package dev.sparkpricing.operator.pods;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarBuilder;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every pod of the Spark image has: its identity, its way to S3, and the restricted Pod
 * Security level.
 */
final class ProductPod {
  private ProductPod() {}

  static String image(PricingJobSpec job, Installation installation) {
    return requireNonNullElse(job.sparkOrDefault().image(), installation.pods().image());
  }

  static PodSpecBuilder spec(PricingJobSpec job, Installation installation) {
    String authorities = job.s3OrDefault().caConfigMap();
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
    return spec.withEnableServiceLinks(false)
        .withServiceAccountName(
            requireNonNullElse(
                job.sparkOrDefault().serviceAccount(), installation.pods().serviceAccount()))
        .withImagePullSecrets(
            installation.pods().pullSecrets().stream().map(LocalObjectReference::new).toList())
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
        .endVolume();
  }

  static ContainerBuilder container(PricingJobSpec job, Installation installation, String name) {
    ContainerBuilder container = new ContainerBuilder();
    if (job.s3OrDefault().caConfigMap() != null) {
      // The entry point looks there.
      container
          .addNewVolumeMount()
          .withName("ca")
          .withMountPath("/etc/pricing/ca")
          .withReadOnly(true)
          .endVolumeMount();
    }
    return container
        .withName(name)
        .withImage(image(job, installation))
        .withImagePullPolicy(installation.pods().pullPolicy())
        .withEnv(keys(job.s3OrDefault().credentialsSecret()))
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
        .endVolumeMount();
  }

  /** A variable whose value stays as it is, though the kubelet expands $(NAME) in values. */
  static EnvVar literal(String name, String value) {
    return new EnvVar(name, value.replace("$", "$$"), null);
  }

  static EnvVar fromSecret(String name, String secret, String key, boolean optional) {
    return new EnvVarBuilder()
        .withName(name)
        .withNewValueFrom()
        .withNewSecretKeyRef(key, secret, optional)
        .endValueFrom()
        .build();
  }

  /** Key by key, since a whole Secret could also set variables such as JAVA_TOOL_OPTIONS. */
  private static List<EnvVar> keys(@Nullable String secret) {
    if (secret == null) {
      return List.of();
    }
    return Stream.concat(
            Stream.of("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN")
                .map(key -> fromSecret(key, secret, key, key.endsWith("TOKEN"))),
            // A job that brings keys must not fall back on the node's identity.
            Stream.of(literal("AWS_EC2_METADATA_DISABLED", "true")))
        .toList();
  }
}
