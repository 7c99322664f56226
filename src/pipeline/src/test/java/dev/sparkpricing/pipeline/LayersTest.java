package dev.sparkpricing.pipeline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final JavaClasses PIPELINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sparkpricing.pipeline");

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.sparkpricing.pipeline.(*)..").should().beFreeOfCycles().check(PIPELINE);
  }

  @Test
  void stepsDoNotKnowWhoRunsThem() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..pipeline.cli..", "..pipeline.driver..", "..pipeline.run..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..pipeline.cli..",
            "..pipeline.driver..",
            "..pipeline.run..",
            "picocli..",
            "io.fabric8.kubernetes..")
        .because("a laptop and a cluster run the same steps")
        .check(PIPELINE);
  }

  @Test
  void aStoredModelLoadsWithoutTheTrainingCode() {
    noClasses()
        .that()
        .resideInAPackage("..pipeline.stages..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..pipeline.prepare..",
            "..pipeline.features..",
            "..pipeline.train..",
            "..pipeline.studies..")
        .check(PIPELINE);
  }

  @Test
  void quotesNeedNeitherTrainingNorTheBatchReader() {
    noClasses()
        .that()
        .resideInAnyPackage("..pipeline.predict..", "..pipeline.quote..", "..pipeline.serve..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..pipeline.prepare..",
            "..pipeline.train..",
            "..pipeline.promotion..",
            "..pipeline.scoring..")
        .check(PIPELINE);
  }
}
