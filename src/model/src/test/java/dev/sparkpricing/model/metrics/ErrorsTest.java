package dev.sparkpricing.model.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ErrorsTest {
  @Test
  void matchTheFormulas() {
    Errors errors = Errors.of(new double[] {100, 200, 300}, new double[] {200, 200, 150});
    assertThat(errors.mae()).isCloseTo(250 / 3.0, within(1e-9));
    assertThat(errors.rmse()).isCloseTo(Math.sqrt(32_500 / 3.0), within(1e-9));
    assertThat(errors.r2()).isCloseTo(1 - 32_500 / 20_000.0, within(1e-9));
    assertThat(errors.logMae()).isCloseTo(2 * Math.log(2) / 3, within(1e-9));
  }

  @Test
  void equalPricesHaveNoR2() {
    assertThat(Errors.of(new double[] {5, 5}, new double[] {4, 6}).r2()).isNaN();
  }

  @Test
  void partsMergeIntoTheWhole() {
    Errors merged = new Errors();
    merged.merge(Errors.of(new double[] {100}, new double[] {200}));
    merged.merge(new Errors());
    merged.merge(Errors.of(new double[] {200, 700}, new double[] {200, 550}));
    Errors whole = Errors.of(new double[] {100, 200, 700}, new double[] {200, 200, 550});

    assertThat(new double[] {merged.mae(), merged.rmse(), merged.r2(), merged.logMae()})
        .containsExactly(
            new double[] {whole.mae(), whole.rmse(), whole.r2(), whole.logMae()}, within(1e-12));
  }
}
