package dev.sparkpricing.pipeline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TestSampleTest {

  @Test
  void onLargeDataASmallAreaOrMarketKeepsEveryRow() {
    TestSample sample =
        TestSample.of(
            5_000_000,
            1_000_000,
            Map.of("city", 999_979L, "village", 12L, "farm", 9L),
            Map.of(0, 999_900L, 1, 100L));

    assertThat(sample.areas()).containsOnlyKeys("city", "village");
    assertThat(sample.unlistedAreas()).isEqualTo(1);
    assertThat(sample.inArea(0.999, "village")).isTrue();
    assertThat(sample.inMarket(0.999, 1)).isTrue();
    assertThat(sample.inAny(0.04, "farm", 0)).isTrue();
    assertThat(sample.inAny(0.11, "city", 0)).isFalse();
  }
}
