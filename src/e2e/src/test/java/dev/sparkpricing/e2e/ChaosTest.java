package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.rules.SpecHash;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The seed fixes what is done to which job; when the operator sees it is up to the machine. */
@Order(Cluster.WITH_A_LOCAL_OPERATOR)
class ChaosTest {
  private static final int JOBS = 200;
  private static final int BLOWS = 400;
  private static final int KILLS = 4;
  private static final int BLOWS_UNWATCHED = 40;

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Tenant team = Tenant.create();
  private final Set<String> deleted = new HashSet<>();
  private final Map<String, Set<String>> driversOfAnAttempt = new ConcurrentHashMap<>();
  private final List<String> overlaps = new CopyOnWriteArrayList<>();

  @Test
  void everyJobEndsRightlyWithOneDriverAtATimeAndLeavesNothing()
      throws IOException, InterruptedException {
    try (team;
        Stream<String> changes = Api.watch(team.path("pods"));
        LocalOperator operator = new LocalOperator(List.of(team), "max-runs=150")) {
      CompletableFuture<Void> watch =
          CompletableFuture.runAsync(() -> follow(changes), task -> new Thread(task).start());
      for (int blow = 0; blow < JOBS + BLOWS; blow++) {
        if (blow % 3 == 0) {
          team.apply("job-" + blow / 3, "retries: 10");
        } else {
          strike("job-" + random.nextInt(blow / 3 + 1), blow);
        }
        int sinceKill = blow % ((JOBS + BLOWS) / KILLS) - JOBS / 2;
        if (sinceKill == 0) {
          operator.kill();
        } else if (sinceKill == BLOWS_UNWATCHED) {
          operator.start();
        }
      }
      await().atMost(Job.PATIENCE).pollInterval(Job.POLL).until(this::finishDrivers);

      assertThat(jobs()).hasSize(JOBS - deleted.size()).allSatisfy(ChaosTest::endedRightly);
      Eventually.passes(() -> assertThat(team.items("configmaps")).isEmpty());
      Eventually.passes(() -> assertThat(team.items("secrets")).hasSameSizeAs(jobs()));
      assertThat(team.items("pods"))
          .hasSizeLessThanOrEqualTo(jobs().size())
          .allMatch(ChaosTest::hasEnded);
      Api.delete(team.path("pricingjobs"));
      Eventually.holds(() -> team.items("pods").isEmpty() && team.items("secrets").isEmpty());

      assertThat(watch).as("the watch saw it all").isNotDone();
      assertThat(overlaps).isEmpty();
      assertThat(driversOfAnAttempt.size()).isGreaterThan(JOBS);
      assertThat(driversOfAnAttempt.entrySet().stream().filter(each -> each.getValue().size() > 1))
          .as("attempts with several drivers")
          .isEmpty();
      System.out.printf(
          "%d jobs, %d deleted, %d drivers%n", JOBS, deleted.size(), driversOfAnAttempt.size());
    }
  }

  private void strike(String name, int blow) {
    int kind = random.nextInt(20);
    List<JsonNode> pods =
        Api.get(team.path("pods?labelSelector=sparkpricing.dev/job=" + name))
            .path("items")
            .valueStream()
            .toList();
    Stream<String> live = pods.stream().filter(ChaosTest::mayRun).map(this::path);
    if (kind == 0) {
      deleted.add(name);
      Api.delete(team.path("pricingjobs/" + name));
    } else if (kind < 6) {
      team.edit(name, "{split: {seed: " + blow + "}}");
    } else if (kind < 9) {
      team.edit(name, "{timeout: " + (blow + 1) + "h}");
    } else if (kind < 14) {
      pods.forEach(pod -> Api.delete(path(pod)));
    } else if (kind < 16) {
      live.forEach(pod -> Tenant.end(pod, "Failed", "{exitCode: 1}"));
    } else {
      live.forEach(kind < 18 ? Tenant::run : Tenant::succeed);
    }
  }

  private boolean finishDrivers() {
    team.items("pods").stream().filter(ChaosTest::mayRun).map(this::path).forEach(Tenant::succeed);
    return jobs().stream()
        .allMatch(
            job ->
                job.at("/status/run").has("finishedAt")
                    && job.at("/status/observedGeneration").equals(job.at("/metadata/generation")));
  }

  private static void endedRightly(JsonNode job) {
    assertThat(job.at("/status/phase").asText()).as("%s", job).isEqualTo("Succeeded");
    assertThat(job.at("/status/run/trainingHash").asText())
        .as("it ran the last spec")
        .isEqualTo(SpecHash.training(job.get("spec")));
  }

  private void follow(Stream<String> changes) {
    Map<String, Set<String>> liveByJob = new HashMap<>();
    changes
        .map(Kubectl::parse)
        .forEach(
            change -> {
              JsonNode pod = change.get("object");
              String uid = pod.at("/metadata/uid").asText();
              Function<String, String> label =
                  key -> pod.at("/metadata/labels/sparkpricing.dev~1" + key).asText();
              driversOfAnAttempt
                  .computeIfAbsent(
                      label.apply("job") + "/" + label.apply("run") + "/" + label.apply("attempt"),
                      key -> ConcurrentHashMap.newKeySet())
                  .add(uid);
              Set<String> live =
                  liveByJob.computeIfAbsent(label.apply("job"), key -> new HashSet<>());
              if (hasEnded(pod) || change.get("type").asText().equals("DELETED")) {
                live.remove(uid);
              } else if (live.add(uid) && live.size() > 1) {
                overlaps.add(pod.at("/metadata/name").asText());
              }
            });
  }

  private List<JsonNode> jobs() {
    return Api.get(team.path("pricingjobs")).get("items").valueStream().toList();
  }

  private String path(JsonNode pod) {
    return team.path("pods/" + pod.at("/metadata/name").asText());
  }

  private static boolean mayRun(JsonNode pod) {
    return !hasEnded(pod) && pod.at("/spec/schedulingGates").isEmpty();
  }

  private static boolean hasEnded(JsonNode pod) {
    return List.of("Succeeded", "Failed").contains(pod.at("/status/phase").asText());
  }
}
