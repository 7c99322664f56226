package dev.sparkpricing.operator.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.status.ServingStatus;
import dev.sparkpricing.operator.observe.ServerObjects;
import dev.sparkpricing.operator.testing.Given;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.DeploymentBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServingPlanTest {
  private static ServingPlan plan(String fields, boolean hasModel, ServerObjects seen) {
    return ServingPlan.of(Given.job("paris", fields), hasModel, seen, Given.INSTALLATION);
  }

  private static ServerObjects running() {
    List<HasMetadata> made = plan("{serving: {}}", true, ServerObjects.NONE).create();
    Deployment deployment =
        new DeploymentBuilder((Deployment) made.get(1))
            .withNewStatus()
            .withReadyReplicas(1)
            .endStatus()
            .build();
    return new ServerObjects(deployment, (Service) made.get(0));
  }

  @Test
  void startsWithTheFirstModelAndThenWritesNothing() {
    assertThat(plan("{serving: {}}", false, ServerObjects.NONE).create()).isEmpty();
    assertThat(plan("{serving: {}, trigger: again, suspend: true}", true, running()))
        .isEqualTo(
            new ServingPlan(
                List.of(),
                List.of(),
                List.of(),
                new ServingStatus("http://paris-quotes.team.svc:8080", true, 1, null)));
  }

  @Test
  void followsAnEditAndGoesWithItsField() {
    ServingPlan edited =
        plan(
            "{serving: {replicas: 2, tokenSecret: callers}, output: {path: 's3a://m/$(A)'}}",
            true,
            running());

    assertThat(edited.update())
        .singleElement()
        .asString()
        .contains("replicas=2", "PRICING_TOKEN", "name=callers", "--model=s3a://m/$$(A)");
    assertThat(edited.status().message()).contains("kubectl describe pods");
    assertThat(plan("{}", true, running()).delete()).hasSize(2);
  }

  @Test
  void editToTheDisplayReachesARunningServer() {
    assertThat(running().deployment().toString()).doesNotContain("--currency", "--per");
    assertThat(
            plan("{serving: {}, display: {currency: EUR, per: night}}", true, running()).update())
        .singleElement()
        .asString()
        .contains("--currency=EUR, --per=night]");
    assertThat(plan("{serving: {}, display: {currency: USD}}", true, running()).update())
        .singleElement()
        .asString()
        .contains("--currency=USD, --per=]");
  }

  @Test
  void isHeldToTheInstallationsLimits() {
    ServingPlan plan = plan("{serving: {}, spark: {image: elsewhere.test/a}}", true, running());

    assertThat(plan.update()).isEmpty();
    assertThat(plan.status().message()).contains("allowedImages");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1st", "a.b", "a-name-that-is-too-long-for-a-service-once-it-has-its-ending"})
  void anyJobGetsAValidServiceName(String name) {
    ServingPlan plan =
        ServingPlan.of(
            Given.job(name, "{serving: {}}"), true, ServerObjects.NONE, Given.INSTALLATION);

    assertThat(plan.create().get(0).getMetadata().getName()).matches("[a-z][-a-z0-9]{0,62}");
  }
}
