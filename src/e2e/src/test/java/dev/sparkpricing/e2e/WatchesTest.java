package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The operator's view of the cluster lags, breaks or shows what it cannot read. */
@Order(Cluster.WITH_A_LOCAL_OPERATOR)
class WatchesTest {
  private static Tenant team;
  private static LocalOperator operator;

  @BeforeAll
  static void start() throws IOException {
    team = Tenant.create();
    operator = new LocalOperator(List.of(team));
  }

  @AfterAll
  static void stop() throws IOException {
    operator.close();
    team.close();
  }

  @Test
  void driverThatThePodWatchHasYetToShowIsNotLost() {
    operator.relay.holds = request -> request.matches("GET \\S*/pods\\?.*watch=true.*");
    team.apply("lagging", "{}");
    String driver =
        team.path(
            "pods/"
                + Eventually.get(
                        () -> team.status("lagging").run(),
                        run -> run != null && run.driverUid() != null)
                    .driverPod());
    Tenant.run(driver);
    team.edit("lagging", "{retries: 1}");
    // Only the API server itself can have told it this.
    team.awaitReason("lagging", "Running");
    operator.relay.holds = request -> false;

    Tenant.succeed(driver);
    team.awaitReason("lagging", "Succeeded");
    assertThat(team.status("lagging").run().attempt()).isEqualTo(1);
  }

  @Test
  void driverThatEndedAndWentUnseenIsTriedAgain() {
    team.apply("unseen", "{}");
    String driver = team.driver("unseen");
    operator.kill();
    Tenant.succeed(driver);
    Api.delete(driver);
    operator.start();

    Eventually.holds(() -> team.status("unseen").run().attempt() == 2);
    Eventually.passes(
        () ->
            assertThat(team.kubectl().run("events", "--for=pj/unseen"))
                .contains("the outcome is unknown"));
  }

  @Test
  void accessThatIsRevokedAndRestoredLosesNoJob() throws IOException {
    ObjectNode binding = (ObjectNode) Cluster.SYSTEM.get("clusterrolebinding", "e2e-operator");
    String path =
        "/apis/rbac.authorization.k8s.io/v1/clusterrolebindings/e2e-operator?fieldManager=helm";
    Api.patch(path, "subjects: []");
    try {
      int before = operator.relay.requests.size();
      operator.relay.cutWatches();
      team.apply("revoked", "{}");
      Eventually.holds(() -> operator.relay.requests.size() > before + 3);
      assertThat(team.status("revoked").run()).isNull();
    } finally {
      Api.patch(path, "subjects: " + binding.get("subjects"));
    }

    team.driver("revoked");
    assertThat(operator.isAlive()).isTrue();
  }

  @Test
  @Tag("slow")
  void watchThatFallsSilentIsOpenedAnew() {
    operator.relay.stallWatches();
    team.apply("stalled", "{}");

    await()
        .atMost(Duration.ofMinutes(12))
        .pollInterval(Job.POLL)
        .until(() -> team.status("stalled").run() != null);
  }

  @Test
  void storedJobThatTheTypesCannotReadHoldsUpNoOther() {
    String retries = "/spec/versions/0/schema/openAPIV3Schema/properties/spec/properties/retries";
    JsonNode schema = Cluster.SYSTEM.get("crd", "pricingjobs.sparkpricing.dev").at(retries);
    Consumer<Object> replace =
        value ->
            Cluster.SYSTEM.run(
                "patch",
                "crd/pricingjobs.sparkpricing.dev",
                "--field-manager=helm",
                "--type=json",
                "-p",
                "[{\"op\": \"replace\", \"path\": \"%s\", \"value\": %s}]"
                    .formatted(retries, value));
    replace.accept("{\"type\": \"integer\"}");
    try {
      Eventually.passes(() -> team.apply("oversized", "retries: 99999999999999"));
    } finally {
      replace.accept(schema);
    }
    operator.kill();
    operator.start();
    team.apply("sound", "{}");

    team.driver("sound");
    assertThat(team.awaitReason("oversized", "InvalidSpec").message()).contains("spec.retries");
  }

  @Test
  void nothingThatIsNotOursIsEverFetched() {
    team.apply("frugal", "{}");
    team.finish("frugal");

    assertThat(operator.relay.requests)
        .filteredOn(
            request ->
                request.startsWith("GET")
                    && !request.matches(".*/(pricingjobs|resourcequotas|limitranges|version).*"))
        .isNotEmpty()
        .allMatch(request -> request.contains("labelSelector=sparkpricing.dev"));
  }
}
