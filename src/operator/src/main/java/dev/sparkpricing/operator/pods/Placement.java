package dev.sparkpricing.operator.pods;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PodTemplate;
import io.fabric8.kubernetes.api.model.Affinity;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Toleration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a job's pod template. What the operator has set stays. */
public final class Placement {
  private static final String KUEUE_QUEUE = "kueue.x-k8s.io/queue-name";
  private static final ObjectMapper JSON = new ObjectMapper();

  private Placement() {}

  /** Refuses an affinity that is not even of the right shape. */
  public static void check(PodTemplate template) {
    try {
      JSON.convertValue(template.affinity(), Affinity.class);
    } catch (IllegalArgumentException e) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "An affinity under spec.spark is malformed. Write it as \"kubectl explain"
              + " pod.spec.affinity\" shows.");
    }
  }

  static Pod apply(PodTemplate template, @Nullable String queue, Pod pod) {
    ObjectMeta metadata = pod.getMetadata();
    Map<String, String> labels = new TreeMap<>(template.labelsOrDefault());
    labels.putAll(metadata.getLabels());
    if (queue != null) {
      labels.put(KUEUE_QUEUE, queue);
    }
    metadata.setLabels(labels);
    metadata.setAnnotations(new TreeMap<>(template.annotationsOrDefault()));
    apply(template, pod.getSpec());
    return pod;
  }

  static void apply(PodTemplate template, PodSpec spec) {
    spec.setNodeSelector(template.nodeSelectorOrDefault());
    spec.setTolerations(
        template.tolerationsOrDefault().stream()
            .map(each -> JSON.convertValue(each, Toleration.class))
            .toList());
    spec.setAffinity(JSON.convertValue(template.affinity(), Affinity.class));
    spec.setPriorityClassName(template.priorityClassName());
    spec.setImagePullSecrets(
        Stream.concat(
                spec.getImagePullSecrets().stream(),
                template.imagePullSecretsOrDefault().stream().map(LocalObjectReference::new))
            .distinct()
            .toList());
    List<EnvVar> env = spec.getContainers().get(0).getEnv();
    List<String> taken = env.stream().map(EnvVar::getName).toList();
    new TreeMap<>(template.envOrDefault())
        .forEach(
            (name, value) -> {
              if (!taken.contains(name)) {
                env.add(ProductPod.literal(name, value));
              }
            });
  }
}
