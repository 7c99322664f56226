package dev.sparkpricing.operator.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.operator.testing.Given;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What kubectl get shows of a job. */
class ColumnsTest {
  private final Scene scene = new Scene("{}");

  @Test
  void driverThatHasNamedNoStepIsAtTheStart() {
    assertThat(scene.driverIs(Given.running()).run().step()).isEqualTo("start");
  }

  @ParameterizedTest
  @CsvSource({"19.046110516867596,19.05", "0.312749,0.3127", "999.99,1000", "68512.49,68512"})
  void errorIsRounded(double mae, String shown) {
    scene.driverIs(Given.exited(0, "Completed", Given.SUCCESS.replace("1.5", String.valueOf(mae))));

    assertThat(scene.status().model().roundedMae()).isEqualTo(shown);
    assertThat(scene.status().model().metrics().mae()).isEqualTo(mae);
  }
}
