package dev.sparkpricing.api.crd;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which a schema refuses or prunes what an earlier one stored. */
final class Breaks {
  private static final List<String> FIXED = List.of("format", "default", "x-kubernetes-list-type");
  private static final String UNTYPED = "x-kubernetes-preserve-unknown-fields";
  private static final Pattern FORM = Pattern.compile("self\\.matches\\(r'([^']*)'\\)");

  private final List<String> found = new ArrayList<>();

  private Breaks() {}

  static List<String> between(JsonNode released, JsonNode now) {
    Breaks breaks = new Breaks();
    breaks.compare("", released, now);
    return breaks.found;
  }

  private void compare(String path, JsonNode released, JsonNode now) {
    if (now.isMissingNode()) {
      found.add(path + " is gone");
      return;
    }
    compareKinds(path, released, now);
    for (String key :
        List.of(
            "maximum",
            "maxLength",
            "maxItems",
            "maxProperties",
            "minimum",
            "minLength",
            "minItems",
            "minProperties")) {
      double sign = key.startsWith("max") ? 1 : -1;
      if (now.has(key)
          && (!released.has(key)
              || sign * now.get(key).asDouble() < sign * released.get(key).asDouble())) {
        found.add(path + " has a tighter " + key);
      }
    }
    if (now.has("enum")
        && (!released.has("enum") || !items(now, "enum").containsAll(items(released, "enum")))) {
      found.add(path + " has fewer choices");
    }
    if (!items(released, "required").containsAll(items(now, "required"))) {
      found.add(path + " requires more");
    }
    rules(now).stream()
        .filter(rule -> !FORM.matcher(rule).matches())
        .filter(rule -> !rules(released).contains(rule) && !isOnlyForNewFields(rule, released))
        .forEach(rule -> found.add(path + " has the new rule " + rule));
    released
        .path("properties")
        .forEachEntry(
            (name, field) -> compare(path + "." + name, field, now.path("properties").path(name)));
    Stream.of("items", "additionalProperties")
        .filter(released::has)
        .forEach(key -> compare(path + "[]", released.get(key), now.path(key)));
  }

  private void compareKinds(String path, JsonNode released, JsonNode now) {
    boolean takesAnyType = now.has(UNTYPED) && !now.has("type") && !now.has("anyOf");
    Stream.concat(FIXED.stream(), takesAnyType ? Stream.of() : Stream.of("type", "anyOf", UNTYPED))
        .filter(key -> !released.path(key).equals(now.path(key)))
        .forEach(key -> found.add(path + " has another " + key));
    // A pattern may only gain alternatives.
    for (String pattern : patterns(now)) {
      if (patterns(released).stream().noneMatch(old -> (pattern + "|").startsWith(old + "|"))) {
        found.add(path + " has another pattern");
      }
    }
  }

  /** Whether it is the schema's own or in a rule. */
  private static List<String> patterns(JsonNode schema) {
    return Stream.concat(
            Stream.ofNullable(schema.path("pattern").textValue()),
            rules(schema).stream()
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(form -> form.group(1)))
        .toList();
  }

  private static boolean isOnlyForNewFields(String rule, JsonNode released) {
    Matcher guard = Pattern.compile("!has\\(self\\.(\\w+)\\) \\|\\|").matcher(rule);
    return guard.lookingAt() && !released.path("properties").has(guard.group(1));
  }

  private static List<String> rules(JsonNode schema) {
    return schema.path("x-kubernetes-validations").findValuesAsText("rule");
  }

  private static List<JsonNode> items(JsonNode schema, String key) {
    return schema.path(key).valueStream().toList();
  }
}
