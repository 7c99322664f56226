package dev.sparkpricing.operator.pods;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import java.util.Map;

/** One try at a run: everything that its objects are built from. */
public record Attempt(HasMetadata job, PricingJobSpec spec, Run run, Installation installation) {

  String image() {
    return ProductPod.image(spec, installation);
  }

  /** For an object that goes when the job does. */
  ObjectMeta owned(String name, Map<String, String> labels) {
    return ownedBy(job, name, labels);
  }

  static ObjectMeta ownedBy(HasMetadata job, String name, Map<String, String> labels) {
    return new ObjectMetaBuilder()
        .withName(name)
        .withNamespace(job.getMetadata().getNamespace())
        .withLabels(labels)
        .addNewOwnerReference()
        .withApiVersion(job.getApiVersion())
        .withKind(job.getKind())
        .withName(job.getMetadata().getName())
        .withUid(job.getMetadata().getUid())
        .withController(true)
        .endOwnerReference()
        .build();
  }

  Grant grant() {
    return requireNonNull(run.grant());
  }
}
