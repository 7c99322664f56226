package dev.sparkpricing.operator.decide;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.status.ServingStatus;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.operator.observe.ServerObjects;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.pods.Naming;
import dev.sparkpricing.operator.pods.Server;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.DeploymentCondition;
import io.fabric8.kubernetes.api.model.apps.DeploymentStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a job's quote server. It depends on no run, so it answers through a failure or a
 * suspension.
 *
 * @param status absent for a job that asks for none
 */
public record ServingPlan(
    List<HasMetadata> create,
    List<HasMetadata> update,
    List<HasMetadata> delete,
    @Nullable ServingStatus status) {

  public static ServingPlan of(
      StoredJob job, boolean hasModel, ServerObjects seen, Installation installation) {
    if (job.isMarkedForDeletion()) {
      return new ServingPlan(List.of(), List.of(), List.of(), job.statusOrDefault().serving());
    }
    if (!job.specTree().hasNonNull("serving")) {
      return new ServingPlan(
          List.of(),
          List.of(),
          Stream.<HasMetadata>concat(
                  Stream.ofNullable(seen.deployment()), Stream.ofNullable(seen.service()))
              .toList(),
          null);
    }
    Optional<String> obstacle =
        Admission.objection(job.specTree(), installation)
            .map(Failure::message)
            .or(
                () ->
                    hasModel
                        ? Optional.empty()
                        : Optional.of("It starts once the job has a model."));
    if (obstacle.isPresent()) {
      return new ServingPlan(List.of(), List.of(), List.of(), status(job, seen, obstacle.get()));
    }
    Server server = new Server(job, installation.spec(job.specTree()), installation);
    Deployment wanted = server.deployment();
    Deployment there = seen.deployment();
    List<HasMetadata> create =
        new ArrayList<>(seen.service() == null ? List.of(server.service()) : List.of());
    List<HasMetadata> update = new ArrayList<>();
    if (there == null) {
      create.add(wanted);
    } else if (!Objects.equals(digest(there), digest(wanted))) {
      wanted.getMetadata().setResourceVersion(there.getMetadata().getResourceVersion());
      update.add(wanted);
    }
    return new ServingPlan(
        create,
        update,
        List.of(),
        status(job, seen, shortfall(job, there, wanted.getSpec().getReplicas())));
  }

  /** The status if one of the writes has been refused. */
  public ServingStatus refused(String why) {
    ServingStatus planned = requireNonNullElse(status, new ServingStatus(null, false, 0, null));
    return new ServingStatus(
        planned.address(),
        planned.ready(),
        planned.readyReplicas(),
        Texts.cut(why, ServingStatus.MAX_MESSAGE));
  }

  private static ServingStatus status(StoredJob job, ServerObjects seen, @Nullable String message) {
    int ready = requireNonNullElse(state(seen.deployment()).getReadyReplicas(), 0);
    return new ServingStatus(
        seen.service() == null ? null : Server.address(job),
        seen.service() != null && ready > 0,
        ready,
        message == null ? null : Texts.cut(message, ServingStatus.MAX_MESSAGE));
  }

  private static @Nullable String shortfall(
      StoredJob job, @Nullable Deployment deployment, int wanted) {
    DeploymentStatus state = state(deployment);
    Optional<String> refusal =
        state.getConditions().stream()
            .filter(said -> said.getType().equals("ReplicaFailure"))
            .map(DeploymentCondition::getMessage)
            .findFirst();
    boolean whole =
        requireNonNullElse(state.getReadyReplicas(), 0) >= wanted
            && Objects.equals(state.getReplicas(), state.getUpdatedReplicas());
    return refusal.orElse(
        whole
            ? null
            : "Its pods are starting. If that lasts, read: kubectl describe pods -n %s -l %s=%s"
                .formatted(
                    job.getMetadata().getNamespace(), Naming.SERVES, job.getMetadata().getUid()));
  }

  private static DeploymentStatus state(@Nullable Deployment deployment) {
    return deployment == null || deployment.getStatus() == null
        ? new DeploymentStatus()
        : deployment.getStatus();
  }

  private static @Nullable String digest(Deployment deployment) {
    return deployment.getMetadata().getAnnotations().get(Server.DIGEST);
  }
}
