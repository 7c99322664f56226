package dev.sparkpricing.pipeline.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitialExecutorsTest {
  private static final String PREFIX = "spark.dynamicAllocation.";

  @ParameterizedTest
  @CsvSource({"1,1,1", "12,1,6", "12,2,3", "64,1,8"})
  void followTheInputWithinTheJobsLimits(int tasks, String cores, int expected) {
    SparkConf conf =
        new SparkConf(false)
            .set(PREFIX + "enabled", "true")
            .set(PREFIX + "minExecutors", "1")
            .set(PREFIX + "maxExecutors", "8")
            .set("spark.executor.cores", cores);

    assertThat(InitialExecutors.settings(conf, tasks).getInt(PREFIX + "initialExecutors", -1))
        .isEqualTo(expected);
  }
}
