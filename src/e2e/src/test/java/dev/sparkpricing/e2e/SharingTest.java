package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.PricingJobStatus;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(Cluster.WITH_A_LOCAL_OPERATOR)
class SharingTest {
  @Test
  void namespacesTakeTurnsWithinTheLimitsAcrossARestart() throws IOException {
    try (Tenant greedy = Tenant.create();
        Tenant modest = Tenant.create();
        LocalOperator operator =
            new LocalOperator(
                List.of(greedy, modest), "max-runs=2", "max-executors=1", "finished-pod-ttl=2s")) {
      for (int i = 0; i < 5; i++) {
        greedy.apply("job-" + i, "{}");
        if (i < 2) {
          Tenant.run(greedy.driver("job-" + i));
        }
        greedy.awaitReason("job-" + i, i < 2 ? "Running" : "Queued");
      }
      modest.apply("late", "{}");
      assertThat(modest.awaitReason("late", "Queued").message())
          .startsWith("Number 1 in the queue");
      Eventually.passes(
          () -> assertThat(greedy.status("job-4").run().queuePosition()).isEqualTo(4));
      assertThat(greedy.status("job-0").run().grant().message())
          .contains("allows 1 of its 2 executors");

      operator.kill();
      operator.start();
      Tenant.succeed(greedy.path("pods/" + greedy.status("job-0").run().driverPod()));
      Tenant.run(modest.driver("late"));
      assertThat(greedy.status("job-2").phase()).isEqualTo(Phase.QUEUED);
      Api.delete(modest.path("pricingjobs/late"));
      greedy.driver("job-2");

      PricingJobStatus done = greedy.status("job-0");
      Eventually.holds(
          () -> Api.get(greedy.path("pods/" + done.run().driverPod())).isMissingNode());
      assertThat(greedy.status("job-0")).as("the job outlives its pod").isEqualTo(done);
    }
  }

  @Test
  void runsThatAreRefusedGatedOrUnschedulableHoldUpNoOther() throws IOException {
    try (Tenant unknown = Tenant.bare();
        Tenant gated = Tenant.create();
        Tenant sound = Tenant.create();
        LocalOperator operator = new LocalOperator(List.of(unknown, gated, sound), "max-runs=1")) {
      operator.relay.edits =
          (request, body) ->
              request.startsWith("POST " + gated.path("pods"))
                  ? body.replace(
                      "\"schedulingGates\":[", "\"schedulingGates\":[{\"name\":\"kueue\"},")
                  : body;
      unknown.apply("refused", "{}");
      unknown.awaitReason("refused", "ServiceAccountNotFound");
      gated.apply("late", "timeout: 1h");
      gated.awaitReason("late", "Gated");
      Api.delete(unknown.path("pricingjobs/refused"));
      sound.apply("stalled", "{}");
      sound.driver("stalled");
      sound.apply("next", "{}");
      String next = sound.driver("next");
      Tenant.run(next);
      assertThat(sound.status("stalled").run().uncountedAttempts()).isPositive();
      Api.delete(sound.path("pricingjobs/stalled"));

      String late = gated.path("pods/" + gated.status("late").run().driverPod());
      Api.patch(late, "spec: {schedulingGates: [{name: sparkpricing.dev/turn}]}");
      gated.awaitReason("late", "Queued");
      assertThat(Api.get(late).at("/spec/schedulingGates")).hasSize(1);
      Tenant.succeed(next);
      assertThat(gated.driver("late")).isEqualTo(late);
    }
  }
}
