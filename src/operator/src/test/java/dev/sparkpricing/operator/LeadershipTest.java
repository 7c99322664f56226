package dev.sparkpricing.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadershipTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration RETRY = Duration.ofMillis(100);

  /** So long that only the test can end a Lease. */
  private static final Leadership.Times LONG =
      new Leadership.Times(Duration.ofHours(2), Duration.ofHours(1), RETRY);

  private final FakeApiServer api = new FakeApiServer();
  private final CompletableFuture<String> loss = new CompletableFuture<>();
  private final CompletableFuture<Boolean> leads = new CompletableFuture<>();

  @AfterEach
  void stop() {
    api.close();
  }

  @Test
  void replicaWhoseLeaseIsGivenAwayMayWriteNoMore() {
    try (Leadership replica = new Leadership(api.client, "lease", "a", LONG, loss::complete)) {
      assertThatThrownBy(replica::confirm).isInstanceOf(IllegalStateException.class);
      replica.start(() -> leads.complete(true));
      assertThat(leads).succeedsWithin(PATIENCE);
      replica.confirm();

      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(
              () -> {
                lease()
                    .patch(
                        PatchContext.of(PatchType.JSON_MERGE),
                        "{\"spec\": {\"holderIdentity\": \"b\"}}");
                return loss.isDone();
              });

      assertThat(loss.join()).contains("no longer this replica's");
      assertThatThrownBy(replica::confirm).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void replicaWhoseRenewalsFailMayWriteNoMore() {
    Leadership.Times brief =
        new Leadership.Times(Duration.ofHours(1), Duration.ofSeconds(2), RETRY);
    try (Leadership replica = new Leadership(api.client, "lease", "a", brief, loss::complete)) {
      replica.start(() -> leads.complete(true));
      assertThat(leads).succeedsWithin(PATIENCE);

      api.answers = request -> 503;

      assertThat(loss).succeedsWithin(PATIENCE);
      assertThatThrownBy(replica::confirm).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void leaderThatStopsHandsItsLeaseToTheStandby() {
    try (Leadership standby = new Leadership(api.client, "lease", "b", LONG, loss::complete)) {
      try (Leadership first = new Leadership(api.client, "lease", "a", LONG, loss::complete)) {
        first.start(() -> standby.start(() -> leads.complete(true)));
        await().atMost(PATIENCE).until(standby::standsBy);
        assertThat(leads).isNotDone();
      }

      assertThat(leads).succeedsWithin(PATIENCE);
      assertThat(loss).isNotDone();
    }
  }

  @ParameterizedTest
  @CsvSource({"PT10S, PT10S, PT2S", "PT10.9S, PT10.5S, PT2S", "PT15S, PT4S, PT2S"})
  void timesThatCouldGiveTwoLeadersAreRefused(
      Duration duration, Duration deadline, Duration retry) {
    assertThatThrownBy(() -> new Leadership.Times(duration, deadline, retry))
        .hasMessageContaining("operator.lease");
  }

  private Resource<Lease> lease() {
    return api.client.leases().inNamespace(api.client.getNamespace()).withName("lease");
  }
}
