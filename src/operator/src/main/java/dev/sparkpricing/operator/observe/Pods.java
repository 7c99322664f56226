package dev.sparkpricing.operator.observe;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Outcome;
import dev.sparkpricing.operator.pods.DriverPod;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions about a pod whose status may not be there yet. */
public final class Pods {
  private Pods() {}

  /** False for a driver that has ended, and is kept only for its log. */
  public static boolean holdsResources(Pod pod) {
    boolean anyRunning = states(pod).anyMatch(state -> state.getRunning() != null);
    return !hasEnded(pod) && (anyRunning || driverState(pod).getTerminated() == null);
  }

  /** What decisions read of a driver, which is a small part of it: thousands may be cached. */
  public static Pod essentials(Pod pod) {
    pod.getMetadata().setManagedFields(List.of());
    ContainerStateTerminated end = driverState(pod).getTerminated();
    Map<String, String> annotations = pod.getMetadata().getAnnotations();
    if (end != null && annotations.containsKey(Outcome.ANNOTATION)) {
      annotations.remove(Outcome.ANNOTATION, end.getMessage());
    }
    PodSpec spec = new PodSpec();
    spec.setSchedulingGates(pod.getSpec().getSchedulingGates());
    spec.setContainers(
        pod.getSpec().getContainers().stream()
            .map(
                each ->
                    new ContainerBuilder()
                        .withName(each.getName())
                        .withImage(each.getImage())
                        .build())
            .toList());
    pod.setSpec(spec);
    for (ContainerStatus container : status(pod).getContainerStatuses()) {
      container.setVolumeMounts(List.of());
      container.setResources(null);
      container.setAllocatedResources(Map.of());
      container.setUser(null);
    }
    return pod;
  }

  /** When it got its node, or else when it was created. */
  public static Instant startingSince(Pod pod) {
    return Instant.parse(
        condition(pod, "PodScheduled", "True")
            .map(PodCondition::getLastTransitionTime)
            .orElse(pod.getMetadata().getCreationTimestamp()));
  }

  /** What an ended driver said: in its termination message, or on its pod if that was cut. */
  static Optional<Outcome> reported(Pod pod) {
    ContainerStateTerminated end = driverState(pod).getTerminated();
    return end == null
        ? Optional.empty()
        : Outcome.fromJson(end.getMessage())
            .or(() -> Outcome.fromJson(pod.getMetadata().getAnnotations().get(Outcome.ANNOTATION)));
  }

  /** How long the driver's container has run. */
  public static Duration lifetime(Pod pod, Instant now) {
    ContainerState state = driverState(pod);
    ContainerStateTerminated end = state.getTerminated();
    String start =
        end != null
            ? end.getStartedAt()
            : state.getRunning() == null ? null : state.getRunning().getStartedAt();
    // A container that could not be started at all reports the epoch.
    if (start == null || start.startsWith("1970")) {
      return Duration.ZERO;
    }
    Duration lived =
        Duration.between(
            Instant.parse(start),
            end == null || end.getFinishedAt() == null ? now : Instant.parse(end.getFinishedAt()));
    return lived.isNegative() ? Duration.ZERO : lived;
  }

  public static boolean hasEnded(Pod pod) {
    String phase = status(pod).getPhase();
    return "Succeeded".equals(phase) || "Failed".equals(phase);
  }

  /** Found by name, since a service mesh may have added containers of its own. */
  static ContainerState driverState(Pod pod) {
    return status(pod).getContainerStatuses().stream()
        .filter(container -> container.getName().equals(DriverPod.CONTAINER))
        .map(ContainerStatus::getState)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(ContainerState::new);
  }

  static Optional<PodCondition> condition(Pod pod, String type, String value) {
    return status(pod).getConditions().stream()
        .filter(
            condition -> type.equals(condition.getType()) && value.equals(condition.getStatus()))
        .findFirst();
  }

  static PodStatus status(Pod pod) {
    return requireNonNullElse(pod.getStatus(), new PodStatus());
  }

  private static Stream<ContainerState> states(Pod pod) {
    return status(pod).getContainerStatuses().stream()
        .map(ContainerStatus::getState)
        .filter(Objects::nonNull);
  }
}
