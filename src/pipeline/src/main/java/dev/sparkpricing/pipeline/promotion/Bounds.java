package dev.sparkpricing.pipeline.promotion;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.rules.Names;
import dev.sparkpricing.api.spec.Bound;
import dev.sparkpricing.api.spec.DriftBound;
import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.pipeline.drift.ColumnDrift;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.judge.Assessment;
import dev.sparkpricing.pipeline.storage.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The limits that a spec sets. One that cannot be checked holds the model back too. */
final class Bounds {
  private static final int NAMED = 3;

  private Bounds() {}

  static Stream<Objection> onScores(List<Bound> bounds, Assessment assessment) {
    return IntStream.range(0, bounds.size())
        .mapToObj(i -> onScore("spec.promotion.bounds[" + i + "]", bounds.get(i), assessment))
        .flatMap(Optional::stream);
  }

  static Stream<Objection> onDrift(List<DriftBound> bounds, Drift drift) {
    return IntStream.range(0, bounds.size())
        .mapToObj(i -> onDrift("spec.promotion.drift[" + i + "]", bounds.get(i), drift))
        .flatMap(Optional::stream);
  }

  private static Optional<Objection> onScore(String field, Bound bound, Assessment assessment) {
    Bound.Scope scope = bound.each();
    List<Assessment.Slice> slices =
        scope == null
            ? List.of(assessment.overall())
            : scope == Bound.Scope.AREA ? assessment.areas() : assessment.bands();
    if (scope != null && slices.isEmpty()) {
      return Optional.of(
          Objection.of(
              "OutOfBounds",
              "%s cannot be checked, since no %s has ten test rows. Give more rows, check"
                  + " spec.columns.area, or remove each.",
              field,
              Spelling.of(scope)));
    }
    List<String> misses = new ArrayList<>();
    for (Assessment.Slice slice : slices) {
      Double value = score(bound.metric(), slice);
      if (value == null || !keeps(bound, value)) {
        misses.add(
            shown(value)
                + (scope == null ? "" : " in the " + Spelling.of(scope) + " " + slice.name()));
      }
    }
    String limits =
        Stream.of(limit("at least ", bound.min()), limit("at most ", bound.max()))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" and "));
    return missed("OutOfBounds", field, Spelling.of(bound.metric()) + " of " + limits, misses);
  }

  private static Optional<Objection> onDrift(String field, DriftBound bound, Drift drift) {
    Map<String, ColumnDrift> known = new LinkedHashMap<>();
    Stream.concat(Stream.of(drift.price()), drift.columns().stream())
        .forEach(column -> known.put(column.name(), column));
    DriftBound.Distance measure = bound.measureOrDefault();
    List<String> names =
        requireNonNullElse(
            bound.columns(),
            known.values().stream()
                .filter(
                    column ->
                        column.watched()
                            && (column.distance(measure) != null || column.equals(drift.price())))
                .map(ColumnDrift::name)
                .toList());
    List<String> misses = new ArrayList<>();
    for (String name : names) {
      Double value =
          Names.match(name, known.keySet())
              .map(known::get)
              .map(column -> column.distance(measure))
              .orElse(null);
      if (value == null || value > bound.max()) {
        misses.add(shown(value) + " for " + name);
      }
    }
    return missed(
        "Drifted", field, Spelling.of(measure) + " of at most " + shown(bound.max()), misses);
  }

  private static boolean keeps(Bound bound, double value) {
    return value >= requireNonNullElse(bound.min(), Double.NEGATIVE_INFINITY)
        && value <= requireNonNullElse(bound.max(), Double.POSITIVE_INFINITY);
  }

  private static Optional<Objection> missed(
      String code, String field, String wanted, List<String> misses) {
    return misses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                code,
                "%s asks for %s, and it is %s%s.",
                field,
                wanted,
                misses.stream().limit(NAMED).collect(Collectors.joining(", ")),
                misses.size() > NAMED
                    ? ", with " + (misses.size() - NAMED) + " more that miss"
                    : ""));
  }

  private static Optional<String> limit(String words, @Nullable Double value) {
    return Optional.ofNullable(value).map(limit -> words + shown(limit));
  }

  private static String shown(@Nullable Double value) {
    return value == null ? "not measured" : Texts.number(value);
  }

  private static @Nullable Double score(Bound.Measure measure, Assessment.Slice slice) {
    JsonNode value = Json.MAPPER.<JsonNode>valueToTree(slice).findPath(Spelling.of(measure));
    return value.isNumber() ? value.asDouble() : null;
  }
}
