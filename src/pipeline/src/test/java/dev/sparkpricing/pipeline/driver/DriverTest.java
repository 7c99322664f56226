package dev.sparkpricing.pipeline.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.driver.Launch;
import dev.sparkpricing.api.driver.Progress;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.ExecutorCount;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverTest {
  private static final PricingJobSpec SPEC =
      JobReader.readSpec(
          """
          input: {paths: ['s3a://listings/a.csv']}
          output: {path: 's3a://models/a'}
          spark: {conf: {spark.task.maxFailures: '8', spark.dynamicAllocation.executorIdleTimeout: 5s}}
          """);
  private static final Launch LAUNCH =
      new Launch("run", "paris", "team", null, Map.of("spark.task.maxFailures", "2"), 60);

  @Test
  void operatorsSettingsWinOverTheUsersAndThoseOverTheDefaults() {
    SparkConf conf = run(Map.of(Launch.POD_IP_VARIABLE, "10.0.0.7")).configuration();

    assertThat(conf.get("spark.task.maxFailures")).isEqualTo("2");
    assertThat(conf.get("spark.dynamicAllocation.executorIdleTimeout")).isEqualTo("5s");
    assertThat(conf.get("spark.driver.host")).isEqualTo("10.0.0.7");
  }

  @Test
  void executorsThatHoldCachedRowsOrShufflesAreReleasedToo() {
    SparkConf conf = run(Map.of(Launch.POD_IP_VARIABLE, "10.0.0.7")).configuration();

    assertThat(conf.getTimeAsSeconds("spark.dynamicAllocation.cachedExecutorIdleTimeout"))
        .isBetween(1L, 600L);
    assertThat(conf.getTimeAsSeconds("spark.dynamicAllocation.shuffleTracking.timeout"))
        .isBetween(1L, 600L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s3: {}                                               | AWS_REGION         | eu-west-3
          s3: {}                                               | AWS_DEFAULT_REGION | eu-west-3
          s3: {endpoint: 'http://s3'}                          | AWS_REGION         | eu-west-3
          s3: {endpoint: 'http://s3'}                          | TZ                 | us-east-1
          s3: {region: auto}                                   | AWS_REGION         | auto
          spark: {conf: {spark.hadoop.fs.s3a.endpoint.region: auto}} | AWS_REGION   | auto
          """)
  void regionComesFromTheSpecOrElseTheEnvironment(String fields, String variable, String region) {
    PricingJobSpec spec =
        JobReader.readSpec("input: {paths: ['s3a://a/b']}\noutput: {path: 's3a://c/d'}\n" + fields);
    Map<String, String> environment =
        Map.of(Launch.POD_IP_VARIABLE, "127.0.0.1", variable, "eu-west-3");

    assertThat(
            new ClusterRun(LAUNCH, spec, environment)
                .configuration()
                .get("spark.hadoop.fs.s3a.endpoint.region"))
        .isEqualTo(region);
  }

  @Test
  void noHostIsAllowedUnlessTheInstallationListsIt() {
    assertThat(run(Map.of()).allowedHosts()).isEmpty();
    assertThat(run(Map.of(Launch.ALLOWED_HOSTS_VARIABLE, "a.test, *.b.test")).allowedHosts())
        .containsExactly("a.test", "*.b.test");
  }

  @Test
  void progressIsWrittenWhenItChangesAndAgainAfterARefusal() {
    List<Progress> writes = new ArrayList<>();
    Reporter reporter =
        new Reporter(
            progress -> {
              writes.add(progress);
              if (writes.size() == 1) {
                throw new KubernetesClientException("busy");
              }
            });
    Progress one = Progress.of("train", new ExecutorCount(1, 1));
    Progress two = Progress.of("train", new ExecutorCount(2, 2));

    Stream.of(one, one, one, two, two).forEach(reporter::report);

    assertThat(writes).containsExactly(one, one, two);
  }

  @Test
  void driverGivesUpOnlyAfterAnUnbrokenWaitForExecutors() {
    Starvation starvation = new Starvation(Duration.ofSeconds(60), () -> "");

    assertThat(starvation.check(true, 0, Instant.ofEpochSecond(0))).isEmpty();
    assertThat(starvation.check(true, 1, Instant.ofEpochSecond(70))).isEmpty();
    assertThat(starvation.check(false, 0, Instant.ofEpochSecond(80))).isEmpty();
    assertThat(starvation.check(true, 0, Instant.ofEpochSecond(200))).isEmpty();
    assertThat(starvation.check(true, 0, Instant.ofEpochSecond(259))).isEmpty();
    assertThat(starvation.check(true, 0, Instant.ofEpochSecond(260)).map(Failure::reason))
        .contains("NoExecutors");
  }

  private static ClusterRun run(Map<String, String> environment) {
    return new ClusterRun(LAUNCH, SPEC, environment);
  }
}
