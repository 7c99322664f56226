package dev.sparkpricing.api.crd;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sparkpricing.api.PricingJob;
import dev.sparkpricing.api.schema.Rule;
import dev.sparkpricing.api.schema.Shape;
import dev.sparkpricing.api.schema.ValueBounds;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.PricingJobStatus;
import io.fabric8.crdv2.generator.CRDGenerator;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;

/** The CRD: what Fabric8 generates, and on top of it what its annotations cannot say. */
final class Crd {
  private static final YAMLMapper YAML =
      YAMLMapper.builder()
          .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
          .disable(YAMLGenerator.Feature.SPLIT_LINES)
          .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
          .enable(YAMLGenerator.Feature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
          .build();

  private static final String COLUMNS =
      """
      - {name: Phase, type: string, jsonPath: .status.phase}
      - {name: Step, type: string, jsonPath: .status.run.step}
      - {name: Executors, type: integer, jsonPath: .status.run.executors.current}
      - name: Error
        type: string
        jsonPath: .status.model.medianError
        description: The median error of the model in use.
      - name: MAE
        type: string
        jsonPath: .status.model.roundedMae
        description: The mean absolute error of the model in use.
      - {name: Reason, type: string, jsonPath: '.status.conditions[?(@.type=="Reconciling")].reason'}
      - {name: Next, type: string, jsonPath: .status.schedule.next, priority: 1}
      - {name: Position, type: integer, jsonPath: .status.run.queuePosition, priority: 1}
      - {name: Model, type: string, jsonPath: .status.model.run, priority: 1}
      - {name: Serving, type: boolean, jsonPath: .status.serving.ready, priority: 1}
      - {name: Run, type: string, jsonPath: .status.run.id, priority: 1}
      - {name: Attempt, type: integer, jsonPath: .status.run.attempt, priority: 1}
      - {name: Algorithm, type: string, jsonPath: .status.model.algorithm, priority: 1}
      - {name: Age, type: date, jsonPath: .metadata.creationTimestamp}
      """;

  private Crd() {}

  static String yaml() throws IOException {
    return "# Generated from the Java types by: "
        + GeneratedFilesTest.COMMAND
        + "\n"
        + YAML.writeValueAsString(tree());
  }

  static ObjectNode tree() throws IOException {
    ObjectNode crd = fromFabric8();
    // Uninstalling the chart must not delete the CRD, and every job with it.
    crd.withObject("/metadata/annotations").put("helm.sh/resource-policy", "keep");
    crd.withObject("/spec/versions/0").set("additionalPrinterColumns", YAML.readTree(COLUMNS));

    ObjectNode root = schema(crd);
    root.put("description", "Trains a price model on listings in S3, and stores it there.");
    root.putArray("required").add("spec");
    ObjectNode spec = root.withObject("/properties/spec");
    spec.put("description", "What to train on, and where to store the model.");
    refine(spec, Shape.of(PricingJobSpec.class));
    ObjectNode status = root.withObject("/properties/status");
    status.put("description", "What the operator has seen and done.");
    refine(status, Shape.of(PricingJobStatus.class));
    // Without it, kstatus would take a job that the operator has not yet seen to be ready.
    status.putObject("default").put("observedGeneration", -1);
    ObjectNode conditions = status.withObject("/properties/conditions");
    conditions.put("x-kubernetes-list-type", "map");
    conditions.putArray("x-kubernetes-list-map-keys").add("type");
    return crd;
  }

  static ObjectNode schema(ObjectNode crd) {
    return crd.withObject("/spec/versions/0/schema/openAPIV3Schema");
  }

  static void refine(ObjectNode schema, Shape shape) {
    ValueBounds limits = shape.limits();
    switch (shape.sort()) {
      case OBJECT -> object(schema, shape);
      case LIST -> {
        size(schema, limits, "Items");
        refine(schema.withObjectProperty("items"), shape.item());
      }
      case MAP -> {
        size(schema, limits, "Properties");
        refine(schema.withObjectProperty("additionalProperties"), shape.item());
      }
      case STRING -> text(schema, limits);
      case NUMBER_OR_STRING -> {
        // Kubernetes has no type for both 0.5 and 500m, and no rule applies to a value without one.
        schema.retain("description").put("x-kubernetes-preserve-unknown-fields", true);
        size(schema, limits, "Length");
        schema.put("pattern", limits.format().pattern());
        schema.put("minimum", limits.min().value()).put("maximum", limits.max().value());
      }
      case CHOICE -> {
        // CEL estimates the cost of comparing a choice from this.
        schema.put("maxLength", 64);
        shape.choices().forEach(schema.putArray("enum")::add);
      }
      case ANY -> schema.retain("description").put("x-kubernetes-preserve-unknown-fields", true);
      case INTEGER, NUMBER, BOOLEAN -> {}
    }
  }

  private static void object(ObjectNode schema, Shape shape) {
    // Fabric8 takes a method such as isEmpty() for a field.
    ObjectNode properties = schema.withObjectProperty("properties");
    properties.retain(shape.fields().stream().map(Shape.Field::name).toList());
    for (Shape.Field field : shape.fields()) {
      refine(properties.withObjectProperty(field.name()), field.shape());
    }
    for (Method method : shape.rules()) {
      Rule rule = method.getAnnotation(Rule.class);
      schema
          .withArrayProperty("x-kubernetes-validations")
          .addObject()
          .put("rule", rule.cel())
          .put("message", rule.message());
    }
  }

  /** A form is a rule, since the API server would answer a pattern by printing it. */
  private static void text(ObjectNode schema, ValueBounds limits) {
    size(schema, limits, "Length");
    if (limits.format() != null) {
      schema
          .putArray("x-kubernetes-validations")
          .addObject()
          .put("rule", "self.matches(r'" + limits.format().pattern() + "')")
          .put("message", "must be " + limits.format().expected());
    }
  }

  private static void size(ObjectNode schema, ValueBounds limits, String unit) {
    if (limits.minSize() > 0) {
      schema.put("min" + unit, limits.minSize());
    }
    if (limits.maxSize() != null) {
      schema.put("max" + unit, limits.maxSize());
    }
  }

  private static ObjectNode fromFabric8() throws IOException {
    File folder = Files.createDirectories(Path.of("target/crd")).toFile();
    new CRDGenerator().customResourceClasses(PricingJob.class).inOutputDir(folder).generate();
    return (ObjectNode) YAML.readTree(new File(folder, "pricingjobs.sparkpricing.dev-v1.yml"));
  }
}
