package dev.sparkpricing.e2e;

import java.util.stream.Collectors;
import java.nio.file.Files;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.List;
import java.nio.file.Path;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

/** One job's life with real pods: a schedule, a bad upload, a killed driver and a rollback. */
class RetrainingTest {
  private static final String FIELDS =
      """
      input: {paths: ['s3a://listings/snapshots/'], newest: byName}
      split: {folds: 2}
      training: {candidates: [{algorithm: linear, grid: {regParam: [0.001]}}]}
      spark: {executors: {max: 0}}
      scoring: {output: 's3a://models/prices.csv'}
      """;

  @TempDir Path folder;

  @Test
  void modelInUseStaysGood() throws IOException {
    Cluster.startOperator();
    upload(1, 1);
    Job job = Job.apply("weekly", FIELDS + "schedule: {cron: '* * * * *'}");
    String first = awaitRun(job, "Succeeded").model().run();
    PricingJobStatus idle = awaitRun(job, "Unchanged");
    assertThat(idle.model().run()).isEqualTo(first);
    assertThat(idle.scored().rows()).isEqualTo(300);

    Job.apply("weekly", FIELDS);
    upload(2, 100);
    Job.apply("weekly", FIELDS + "trigger: cents");
    PricingJobStatus held = awaitRun(job, "HeldBack");
    assertThat(held.model().run()).isEqualTo(first);
    assertThat(held.result().promotion().reason()).isEqualTo("PriceChanged");
    assertThat(held.result().drift().priceFactor()).isEqualTo(100);
    assertThat(job.events()).containsPattern("Warning +HeldBack");

    upload(3, 1.5);
    Job.apply("weekly", FIELDS + "trigger: dearer");
    Run killed = Eventually.get(() -> job.status().run(), run -> !run.id().equals(held.run().id()) && run.step() != null);
    Cluster.JOBS.run("delete", "pod", killed.driverPod(), "--grace-period=1");
    PricingJobStatus dearer = job.awaitReady();
    assertThat(dearer.run().attempt()).isEqualTo(2);
    assertThat(List.of(dearer.model().run(), dearer.scored().model())).containsOnly(killed.id());

    Job.apply("weekly", FIELDS + "trigger: dearer\npromotion: {pin: " + first + "}");
    PricingJobStatus pinned = awaitRun(job, "Pinned");
    assertThat(List.of(pinned.model().run(), pinned.scored().model())).containsOnly(first);
    assertThat(Cluster.STORE.read("prices.csv")).contains("difference_percent", ",above");

    Job intruder = Job.apply("intruder", FIELDS + "output: {path: 's3a://models/weekly'}");
    assertThat(intruder.awaitEnd().condition("Stalled").orElseThrow().reason()).isEqualTo("OutputInUse");
    Eventually.passes(() -> assertThat(job.events()).contains("OutputShared"));
  }

  private static PricingJobStatus awaitRun(Job job, String reason) {
    return Eventually.get(job::status, status -> status.historyOrDefault().stream().anyMatch(run -> run.reason().equals(reason)));
  }

  private void upload(int week, double factor) throws IOException {
    String rows =
        IntStream.range(0, 300).mapToObj(i -> i + "," + i % 5 + "," + factor * (50 + i % 5 * 20 + i % 47)).collect(Collectors.joining("\n", "id,beds,price\n", "\n"));
    Cluster.STORE.upload(Files.writeString(folder.resolve("upload.csv"), rows), "snapshots/week-" + week + ".csv");
  }
}
