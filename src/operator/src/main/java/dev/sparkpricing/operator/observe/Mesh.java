package dev.sparkpricing.operator.observe;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.status.Reason;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodStatus;
import java.util.stream.Stream;

/** Istio's sidecar uses mutual TLS only towards a Service, and Spark's pods have none. */
final class Mesh {
  private static final String CURE =
      " The driver has an Istio sidecar, and under strict mutual TLS no executor can reach it. Give"
          + " spec.spark.driver.pod and spec.spark.executors.pod the annotation"
          + " traffic.sidecar.istio.io/includeInboundPorts: \"\", which the chart's jobDefaults can"
          + " set or its allowedAnnotations allow.";

  private Mesh() {}

  /** Adds the likely cause, if a driver with that sidecar got no executor. */
  static Failure explain(Failure failure, Pod driver) {
    PodStatus status = Pods.status(driver);
    boolean hasSidecar =
        Stream.concat(
                status.getContainerStatuses().stream(), status.getInitContainerStatuses().stream())
            .anyMatch(container -> container.getName().equals("istio-proxy"));
    boolean letsExecutorsIn =
        ""
            .equals(
                driver
                    .getMetadata()
                    .getAnnotations()
                    .get("traffic.sidecar.istio.io/includeInboundPorts"));
    return failure.reason().equals(Reason.NO_EXECUTORS.code()) && hasSidecar && !letsExecutorsIn
        ? Failure.of(Reason.NO_EXECUTORS, failure.message() + CURE)
        : failure;
  }
}
