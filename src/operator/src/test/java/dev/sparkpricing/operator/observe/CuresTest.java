package dev.sparkpricing.operator.observe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.operator.testing.Given;
import io.fabric8.kubernetes.api.model.ContainerStatusBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.PodStatusBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A message advises what would help, and nothing else. */
class CuresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 node(s) didn't match Pod's node affinity/selector ; nodeSelector                       ; memory
          1 node(s) had untolerated taint {spot: true}        ; tolerations                        ; memory
          1 Insufficient memory                               ; spec.spark.driver.memory           ; cpuRequest
          1 Insufficient cpu                                  ; spec.spark.driver.cpuRequest       ; memory
          1 Insufficient ephemeral-storage                    ; spec.spark.driver.ephemeralStorage ; memory
          1 Too many pods                                     ; Add nodes                          ; spec.
          """)
  void unschedulableDriverIsToldWhatTheSchedulerMinds(String said, String cure, String other) {
    Pod pod =
        pod(
            Given.withCondition(
                "PodScheduled", "False", "Unschedulable", "0/1 nodes are available: " + said));

    assertThat(Obstacles.beforeStart(pod).orElseThrow().message())
        .contains(cure)
        .doesNotContain(other);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "The node was low on resource: ephemeral-storage. Threshold quantity: 1Gi.",
        "Pod ephemeral local storage usage exceeds the total limit of containers 1Gi.",
        "Container driver exceeded its local ephemeral storage limit \"1Gi\".",
        "The node had condition: [DiskPressure]."
      })
  void evictionForLackOfDiskAsksForDiskAndNotForRetries(String said) {
    Pod pod =
        pod(
            new PodStatusBuilder()
                .withPhase("Failed")
                .withReason("Evicted")
                .withMessage(said)
                .build());

    assertThat(failure(pod).message())
        .contains("spec.spark.driver.ephemeralStorage")
        .doesNotContain("retries");
  }

  @Test
  void driverInAMeshThatGetsNoExecutorIsToldHowToLetThemIn() {
    Pod pod = pod(Given.failed(Failure.of(Reason.NO_EXECUTORS, "No executor started.")));
    assertThat(failure(pod).message()).doesNotContain("Istio");

    pod.getStatus()
        .setInitContainerStatuses(
            List.of(new ContainerStatusBuilder().withName("istio-proxy").build()));
    assertThat(failure(pod).message()).contains("strict mutual TLS", "includeInboundPorts");

    pod.getMetadata().setAnnotations(Map.of("traffic.sidecar.istio.io/includeInboundPorts", ""));
    assertThat(failure(pod).message()).doesNotContain("Istio");
  }

  private static Failure failure(Pod pod) {
    return ((DriverState.Ended) DriverState.of(pod)).outcome().failure();
  }

  private static Pod pod(PodStatus status) {
    return new PodBuilder()
        .withNewMetadata()
        .withName("a")
        .endMetadata()
        .withStatus(status)
        .build();
  }
}
