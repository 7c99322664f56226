package dev.sparkpricing.pipeline.features;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class ExampleArrayTest {
  /** Embedded Spark never reads a broadcast back, so only executors would show a mistake. */
  @Test
  void comesBackAsItWasSent() {
    Example[] examples = {
      new Example(Long.MIN_VALUE, -1, 99.5, new double[] {Double.NaN, -0.0, 3}, new double[0]),
      new Example(7, 4, 1e9, new double[] {1, 2, 1e-300}, new double[] {2})
    };

    assertThat(SerializationUtils.roundtrip(new ExampleArray(examples)).examples())
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(examples);
  }
}
