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
        greedy.awaitReason("job-" + i, i < 2 ? "Unschedulable" : "Queued");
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
      greedy.finish("job-0");
      modest.driver("late");
      assertThat(greedy.status("job-2").phase()).isEqualTo(Phase.QUEUED);
      Api.delete(modest.path("pricingjobs/late"));
      greedy.driver("job-2");

      PricingJobStatus done = greedy.status("job-0");
      Eventually.holds(
          () -> Api.get(greedy.path("pods/" + done.run().driverPod())).isMissingNode());
      assertThat(greedy.status("job-0")).as("the job outlives its pod").isEqualTo(done);
    }
  }
}
