package dev.sparkpricing.api.crd;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.rules.RefusedSpec;
import dev.sparkpricing.api.schema.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every field must declare, so that a new one cannot be added half-way. */
class DeclarationsTest {
  private static final List<Place> ALL =
      Stream.concat(Place.inSpec().stream(), Place.inStatus().stream()).toList();

  @Test
  void everyFieldHasADescription() {
    assertThat(paths(ALL, place -> place.field().description().isBlank()))
        .as("fields without @JsonPropertyDescription")
        .isEmpty();
  }

  @Test
  void everyStringListAndMapIsBounded() {
    Set<Shape.Sort> sized =
        Set.of(Shape.Sort.STRING, Shape.Sort.LIST, Shape.Sort.MAP, Shape.Sort.NUMBER_OR_STRING);
    Predicate<Shape> unbounded =
        shape -> sized.contains(shape.sort()) && shape.limits().maxSize() == null;
    assertThat(paths(ALL, place -> place.layers().stream().anyMatch(unbounded)))
        .as("fields without @Size(max)")
        .isEmpty();
  }

  @Test
  void schemaAdmitsNoIntegerThatTheTypesCannotRead() {
    Predicate<Shape> unbounded =
        shape ->
            shape.sort() == Shape.Sort.INTEGER
                && (shape.limits().min() == null || shape.limits().max() == null);
    assertThat(paths(Place.inSpec(), place -> unbounded.test(place.innermost())))
        .as("integers without @Min and @Max")
        .isEmpty();
  }

  @Test
  void everySpecFieldSaysWhetherAnEditRetrains() {
    assertThat(
            paths(
                Place.inSpec(),
                place ->
                    place.retrains() == null && place.field().shape().sort() != Shape.Sort.OBJECT))
        .as("fields with no @Retrains of their own or on a parent")
        .isEmpty();
  }

  @Test
  void everyRuleHasAnExampleThatItRefuses() throws IOException {
    List<String> refusals = RefusedSpec.all().stream().map(RefusedSpec::refusal).toList();
    List<String> messages = new ArrayList<>();
    Crd.tree()
        .findValues("x-kubernetes-validations")
        .forEach(rules -> messages.addAll(rules.findValuesAsText("message")));
    assertThat(messages)
        .isNotEmpty()
        .allSatisfy(
            message ->
                assertThat(refusals)
                    .withFailMessage("Add a row to refused-specs.yaml for: %s", message)
                    .anyMatch(refusal -> refusal.contains(message)));
  }

  @Test
  void apiServerTellsTheFormOfTextInWords() throws IOException {
    assertThat(Crd.tree().findParents("pattern")).noneMatch(schema -> schema.has("type"));
    assertThat(
            Crd.schema(Crd.tree())
                .at("/properties/spec/properties/timeout")
                .findValuesAsText("message"))
        .containsExactly("must be a time such as 6h, 90m, 1h30m or 2d");
  }

  @Test
  void crdIsFarBelowTheAnnotationLimitOfKubectlApply() throws IOException {
    assertThat(Crd.tree().toString().length()).isLessThan(100_000);
  }

  record Untyped(JsonNode constant, Map<String, List<JsonNode>> grid, List<String> names) {}

  @Test
  void untypedValuesKeepTheirContentAndNestedItemsAreBounded() {
    ObjectNode schema = JsonNodeFactory.instance.objectNode();
    Crd.refine(schema, Shape.of(Untyped.class));

    JsonNode fields = schema.get("properties");
    String untyped = "{\"x-kubernetes-preserve-unknown-fields\":true}";
    assertThat(fields.get("constant").toString()).isEqualTo(untyped);
    assertThat(fields.at("/grid/additionalProperties/items").toString()).isEqualTo(untyped);
    assertThat(fields.at("/grid/additionalProperties/maxItems").asInt()).isEqualTo(100);
    assertThat(fields.at("/names/items/maxLength").asInt()).isEqualTo(1024);
  }

  private static List<String> paths(List<Place> places, Predicate<Place> wanted) {
    return places.stream().filter(wanted).map(Place::path).toList();
  }
}
