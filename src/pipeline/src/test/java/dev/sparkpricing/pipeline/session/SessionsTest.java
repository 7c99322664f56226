package dev.sparkpricing.pipeline.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SessionsTest {
  private static final String FRACTION = "spark.memory.fraction";

  @Test
  void oneProcessKeepsMostOfItsHeapFromSparkUnlessTheJobSaysOtherwise() {
    SparkConf conf = new SparkConf(false);

    assertThat(Sessions.forOneProcess(conf).get(FRACTION)).isEqualTo("0.3");
    assertThat(conf.contains(FRACTION)).isFalse();
    assertThat(Sessions.forOneProcess(conf.set(FRACTION, "0.5")).get(FRACTION)).isEqualTo("0.5");
  }
}
