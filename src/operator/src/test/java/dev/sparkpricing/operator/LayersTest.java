package dev.sparkpricing.operator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sparkpricing.operator.observe.StoredJob;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final JavaClasses OPERATOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sparkpricing.operator");

  @Test
  void operatorKnowsNeitherSparkNorS3() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..",
            "org.apache.hadoop..",
            "software.amazon..",
            "dev.sparkpricing.pipeline..",
            "dev.sparkpricing.model..")
        .check(OPERATOR);
  }

  @Test
  void observingDecidingAndBuildingPodsTalkToNothing() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..observe..", "..decide..", "..operator.pods..", "..settings..", "..share..")
        .and()
        .doNotBelongToAnyOf(StoredJob.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.fabric8.kubernetes.client..",
            "io.javaoperatorsdk..",
            "io.quarkus..",
            "..operator.cluster..")
        .check(OPERATOR);
  }

  @Test
  void timeComesOnlyFromTheInjectedClock() {
    noClasses()
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(OPERATOR);
  }
}
