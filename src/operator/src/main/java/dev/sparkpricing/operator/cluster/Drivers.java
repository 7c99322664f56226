package dev.sparkpricing.operator.cluster;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Run;
import dev.sparkpricing.operator.observe.Observation;
import dev.sparkpricing.operator.observe.Obstacles;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.pods.Attempt;
import dev.sparkpricing.operator.pods.DriverPod;
import dev.sparkpricing.operator.pods.Mounts;
import dev.sparkpricing.operator.pods.Naming;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.FieldValidateable.Validation;
import java.util.List;

/** Creates and deletes the objects of attempts. Each call can safely be made again. */
public final class Drivers {
  private final KubernetesClient client;
  private final Installation installation;

  public Drivers(KubernetesClient client, Installation installation) {
    this.client = client;
    this.installation = installation;
  }

  /** Starts the attempt that the job's status records, and tells what came of that. */
  public Observation start(StoredJob job) {
    Run run = requireNonNull(job.statusOrDefault().run());
    Attempt attempt = new Attempt(job, installation.spec(job.specTree()), run, installation);
    try {
      createIfAbsent(Mounts.authSecret(attempt));
      createIfAbsent(Mounts.instructions(attempt));
      return Observation.of(
          job,
          List.of(
              client.resource(DriverPod.of(attempt)).fieldValidation(Validation.STRICT).create()));
    } catch (KubernetesClientException e) {
      String answer = e.getStatus() == null ? e.getMessage() : e.getStatus().getMessage();
      return new Observation(job, List.of(), null, Obstacles.refusal(String.valueOf(answer)));
    }
  }

  /** A driver that was killed leaves executors behind, and as it is kept, nothing collects them. */
  public void retire(StoredJob job, Run attempt) {
    String namespace = job.getMetadata().getNamespace();
    client
        .pods()
        .inNamespace(namespace)
        .withLabels(Naming.labels(job, attempt, Naming.EXECUTOR))
        .delete();
    client.configMaps().inNamespace(namespace).withName(attempt.driverPod()).delete();
  }

  public void delete(StoredJob job, String driverPod) {
    client.pods().inNamespace(job.getMetadata().getNamespace()).withName(driverPod).delete();
  }

  private void createIfAbsent(HasMetadata object) {
    try {
      client.resource(object).create();
    } catch (KubernetesClientException e) {
      if (e.getCode() != HTTP_CONFLICT) {
        throw e;
      }
    }
  }
}
