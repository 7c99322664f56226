package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.PricingJobStatus;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A namespace whose jobs ask for a node that does not exist. No kubelet takes their drivers, so a
 * test can play each one by writing its pod's status.
 */
record Tenant(String namespace) implements AutoCloseable {
  private static final String SUCCESS =
      """
      {formatVersion: 1, progress: {executors: {current: 0, peak: 1}, executorSeconds: 100}, success: {
        result: {rows: {read: 9, used: 9, dropped: 0, droppedBy: {}}, algorithm: linear, path: 's3a://m/runs/r',
          metrics: {mae: 1.5, rmse: 2.5, logMae: 0.25}, baseline: {mae: 3.5, rmse: 4.5, logMae: 0.5},
          promotion: {promoted: true, reason: Better, message: Better.},
          drift: {priceFactor: 1.1, pricePsi: 0.1, highestPsi: 0.3, changedFeatures: 1, summary: Some.}},
        model: {run: r, path: 's3a://m/runs/r/model', algorithm: linear, trainedAt: '2026-01-01T00:00:00Z',
          metrics: {mae: 1.5, rmse: 2.5, logMae: 0.25}}}}
      """;

  static Tenant bare() {
    String namespace =
        "{metadata: {generateName: pricing-e2e-, labels: {pod-security.kubernetes.io/enforce:"
            + " restricted}}}";
    return new Tenant(Api.create("/api/v1/namespaces", namespace).at("/metadata/name").asText());
  }

  static Tenant create() {
    Tenant tenant = bare();
    Api.create(tenant.path("serviceaccounts"), "metadata: {name: pricing-driver}");
    return tenant;
  }

  String path(String below) {
    return (below.startsWith("pricingjobs") ? "/apis/sparkpricing.dev/v1alpha1" : "/api/v1")
        + "/namespaces/"
        + namespace
        + "/"
        + below;
  }

  Kubectl kubectl() {
    return new Kubectl(namespace);
  }

  ObjectNode manifest(String name, String fields) {
    ObjectNode job = Job.manifest(name, fields);
    job.withObject("/spec/spark/pod/nodeSelector").put("no-such-node", "true");
    return job;
  }

  void apply(String name, String fields) {
    Api.create(path("pricingjobs"), manifest(name, fields).toString());
  }

  void edit(String name, String fields) {
    Api.patch(path("pricingjobs/" + name), "spec: " + fields);
  }

  /** Returns once the quota is in force. */
  void quota(String hard) {
    Api.create(path("resourcequotas"), "{metadata: {name: share}, spec: {hard: " + hard + "}}");
    Eventually.holds(() -> !Api.get(path("resourcequotas/share")).at("/status/used").isEmpty());
  }

  /** A pod that is not the operator's, and that no node takes. */
  void foreignPod(String name) {
    Api.create(
        path("pods"),
        """
        {metadata: {name: %s}, spec: {serviceAccountName: pricing-driver, nodeSelector: {no-such-node: 'true'},
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}},
          containers: [{name: a, image: none, securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}}]}}
        """
            .formatted(name));
  }

  PricingJobStatus status(String name) {
    return Api.JSON.convertValue(
        Api.get(path("pricingjobs/" + name)).get("status"), PricingJobStatus.class);
  }

  /** The condition, once it has this reason and is about the latest spec. */
  Condition awaitReason(String name, String reason) {
    AtomicReference<Condition> seen = new AtomicReference<>();
    Eventually.passes(
        () -> {
          long generation =
              Api.get(path("pricingjobs/" + name)).at("/metadata/generation").asLong();
          seen.set(status(name).condition("Reconciling").orElse(null));
          assertThat(seen.get())
              .isNotNull()
              .matches(
                  said -> said.reason().equals(reason) && said.observedGeneration() == generation,
                  reason);
        });
    return seen.get();
  }

  /**
   * The path of the pod of the latest spec's attempt, once the scheduler has had its word on it.
   */
  String driver(String name) {
    awaitReason(name, "Unschedulable");
    return path("pods/" + status(name).run().driverPod());
  }

  /** Of what the operator made. */
  List<JsonNode> items(String kind) {
    return Api.get(path(kind + "?labelSelector=sparkpricing.dev/job-uid"))
        .path("items")
        .valueStream()
        .toList();
  }

  void finish(String name) {
    succeed(driver(name));
    awaitReason(name, "Succeeded");
  }

  static void run(String driver) {
    Api.patch(
        driver + "/status",
        "status: {phase: Running, containerStatuses: [{name: driver, state: {running: {}}}]}");
  }

  static void succeed(String driver) {
    end(driver, "Succeeded", success());
  }

  static String success() {
    return "{exitCode: 0, message: '" + Kubectl.parse(SUCCESS) + "'}";
  }

  static void end(String driver, String phase, String terminated) {
    Api.patch(
        driver + "/status",
        "status: {phase: %s, containerStatuses: [{name: driver, state: {terminated: %s}}]}"
            .formatted(phase, terminated));
  }

  @Override
  public void close() {
    Api.delete(path("pricingjobs"));
    Api.delete("/api/v1/namespaces/" + namespace);
  }
}
