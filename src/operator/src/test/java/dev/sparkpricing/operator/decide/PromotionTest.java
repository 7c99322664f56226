package dev.sparkpricing.operator.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.operator.testing.Given;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PromotionTest {
  private final Scene scene = new Scene("{}");

  @Test
  void heldBackModelIsNoFailureButRaisesAWarning() {
    scene.driverIs(Given.ended("HeldBack"));

    assertThat(scene.trueConditions()).containsExactly("Ready", "Finished");
    assertThat(scene.notices)
        .filteredOn(Notice::isWarning)
        .singleElement()
        .extracting(Notice::message)
        .asString()
        .contains("held back", "spec.promotion.pin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{promotion: {pin: old}}", "{scoring: {}}", "{scoring: {paths: ['s3a://new']}}"})
  void pinAndScoringApplyWithoutTraining(String edit) {
    scene.driverIs(Given.succeeded()).edit(edit);

    assertThat(scene.run().task()).isEqualTo(Task.APPLY);
    assertThat(scene.run().grant().executors() > 0).isEqualTo(edit.contains("scoring"));
    assertThat(scene.status().result()).isNotNull();
  }

  @Test
  void pinDoesNotLoseTrainingThatIsUnderWay() {
    scene.driverIs(Given.running()).edit("{promotion: {pin: old}}").podsGo();

    assertThat(scene.run().task()).isEqualTo(Task.TRAIN_IF_CHANGED);
  }

  @Test
  void jobThatIsMadeAnewWithItsPinTrainsNothing() {
    assertThat(new Scene("{promotion: {pin: old}}").run().task()).isEqualTo(Task.APPLY);
  }
}
