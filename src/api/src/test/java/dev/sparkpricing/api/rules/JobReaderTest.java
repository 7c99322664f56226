package dev.sparkpricing.api.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sparkpricing.api.PricingJob;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.PricingJobSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobReaderTest {
  private static final String JOB =
      """
      apiVersion: sparkpricing.dev/v1alpha1
      kind: PricingJob
      metadata: {name: paris}
      spec:
        input: {paths: [listings.csv]}
        output: {path: out}
      """;

  @ParameterizedTest
  @MethodSource("dev.sparkpricing.api.rules.RefusedSpec#all")
  void refusalNamesTheFieldAndTheCure(RefusedSpec row) {
    assertThat(row.refusal()).startsWith(row.field()).contains(row.says());
  }

  @Test
  void readsAMinimalJobAndLeavesTheRestUnset() {
    PricingJob job = JobReader.read("---\n" + JOB + "  columns:\n---\n");

    assertThat(job.getMetadata().getName()).isEqualTo("paris");
    assertThat(job.getSpec().input().paths()).containsExactly("listings.csv");
    assertThat(job.getSpec().columns()).isNull();
  }

  @Test
  void readsJsonIndentedWithTabs() throws IOException {
    String json = new YAMLMapper().readTree(JOB).toPrettyString().replace("  ", "\t");

    assertThat(JobReader.read(json).getSpec()).isEqualTo(JobReader.read(JOB).getSpec());
  }

  @Test
  void readsYamlAsKubectlDoes() {
    String more =
        """
          trigger: 2026-03-01
          s3: {pathStyle: no}
          split: {testFraction: 1e-1, folds: 3.0}
          spark:
            driver: &size {memory: 3Gi, cpuRequest: 2}
            executors: {<<: *size, max: 7}
        """;
    PricingJobSpec spec = JobReader.read(JOB + more).getSpec();

    assertThat(spec.trigger()).isEqualTo("2026-03-01");
    assertThat(spec.s3().pathStyle()).isFalse();
    assertThat(spec.split().testFraction()).isEqualTo(0.1);
    assertThat(spec.split().folds()).isEqualTo(3);
    assertThat(spec.spark().executors().memory()).isEqualTo("3Gi");
    assertThat(spec.spark().executors().cpuRequestOrDefault()).isEqualTo(new Quantity("2"));
  }

  @Test
  void cpuRequestMayBeAFractionAsInAPod() {
    String more = "  spark: {driver: {cpuRequest: 0.5}}\n";
    PricingJobSpec spec = JobReader.readSpec(JobReader.write(JobReader.read(JOB + more).getSpec()));

    assertThat(spec.spark().driver().cpuRequestOrDefault()).isEqualTo(new Quantity("500m"));
    assertThatThrownBy(() -> JobReader.read(JOB + more.replace("0.5", "0.00001")))
        .hasMessageContainingAll("spec.spark.driver.cpuRequest", "500m");
  }

  @ParameterizedTest
  @CsvSource({"2d,PT48H", "1d12h,PT36H", "1d30m,PT24H30M", "1h30m,PT90M", "8s,PT8S"})
  void timeoutMayHaveDays(String words, Duration meant) {
    assertThat(JobReader.read(JOB + "  timeout: " + words).getSpec().timeoutOrDefault())
        .isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "007", "1e3", "~", "a: b\\n#c", "$(HOME) é€"})
  void whatIsWrittenReadsBackTheSame(String trigger) {
    PricingJobSpec spec = JobReader.read(JOB + "  trigger: \"" + trigger + "\"\n").getSpec();

    assertThat(JobReader.readSpec(JobReader.write(spec))).isEqualTo(spec);
  }

  static Stream<Arguments> brokenFiles() {
    return Stream.of(
        Arguments.of("", "0 YAML documents"),
        Arguments.of(JOB + "---\n" + JOB, "2 YAML documents"),
        Arguments.of(JOB + "  output: {path: b}\n", "line 7: found duplicate key output"),
        Arguments.of("{\"kind\": 1, \"kind\": 2}", "duplicate key kind"),
        Arguments.of(JOB + " retries: 1\n", "line 7"),
        Arguments.of(JOB + "  columns: &self {types: *self}\n", "contains itself"),
        Arguments.of(JOB + "  columns: {target: y}\n", "spec.columns.target is true"),
        Arguments.of(JOB + "  trigger: " + "a".repeat(257), "Give at most 256"),
        Arguments.of("id,price\n1,20\n", "not a PricingJob"),
        Arguments.of(JOB.replace("v1alpha1", "v1"), "apiVersion: sparkpricing.dev/v1alpha1"),
        Arguments.of(JOB.replace("spec:", "spce:"), "Did you mean \"spec\"?"),
        Arguments.of(JOB.replace("paris", "Paris"), "metadata.name must be"),
        Arguments.of(JOB.replace("paris", "paris, lables: {}"), "Did you mean \"labels\"?"));
  }

  @ParameterizedTest
  @MethodSource("brokenFiles")
  void brokenFileIsTheUsersFault(String text, String says) {
    assertThatThrownBy(() -> JobReader.read(text))
        .isInstanceOf(UserFault.class)
        .hasMessageContaining(says);
  }

  @Test
  void reportsEveryProblemAndRepeatsNoPassword() {
    String more = "  retries: -1\n  s3: {endpoint: 'http://key:hunter2@s3'}\n";

    assertThatThrownBy(() -> JobReader.read(JOB + more))
        .hasMessageContainingAll("spec.retries", "spec.s3.endpoint")
        .hasMessageNotContaining("hunter2");
  }
}
