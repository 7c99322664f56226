package dev.sparkpricing.operator.cluster;

import dev.sparkpricing.operator.decide.ServingPlan;
import dev.sparkpricing.operator.observe.StoredJob;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.util.Optional;

/** Carries out a plan for a quote server. It never touches an object that the job does not own. */
public record Servers(KubernetesClient client) {
  /** Returns why it could not, if that is so. */
  public Optional<String> carryOut(StoredJob job, ServingPlan plan) {
    try {
      plan.delete().forEach(object -> client.resource(object).delete());
      plan.update().forEach(object -> client.resource(object).update());
      for (HasMetadata object : plan.create()) {
        // The watch may lag, and does not show what lacks our label.
        HasMetadata there = client.resource(object).get();
        if (there == null) {
          client.resource(object).create();
        } else if (!there.hasOwnerReferenceFor(job)) {
          return Optional.of(
              "There is another %s named %s. Remove it, or rename the job."
                  .formatted(object.getKind(), object.getMetadata().getName()));
        }
      }
      return Optional.empty();
    } catch (KubernetesClientException e) {
      return Optional.of(
          "The API server refused a change to the server, which will be tried again: "
              + (e.getStatus() == null ? e.getMessage() : e.getStatus().getMessage()));
    }
  }
}
