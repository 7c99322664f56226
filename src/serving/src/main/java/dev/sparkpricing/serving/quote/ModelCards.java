package dev.sparkpricing.serving.quote;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.store.result.ColumnProfile;
import dev.sparkpricing.store.result.RunRecord;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a model's card from its run's record. */
final class ModelCards {
  private ModelCards() {}

  static ModelCard of(
      RunRecord run,
      double level,
      List<ColumnReader> readers,
      Choices choices,
      Map<String, Double> weights,
      Optional<String> market) {
    Map<String, ColumnProfile> profiles = new HashMap<>();
    run.profile().forEach(column -> profiles.put(column.name(), column));
    List<ColumnReader> weighed =
        readers.stream()
            .sorted(Comparator.comparingDouble(reader -> -weights.getOrDefault(reader.name(), 0.0)))
            .toList();
    // The area is asked first, so it gets the plain label if two columns share one.
    Map<String, String> labels =
        FieldWords.BUNDLED.labelsOf(
            weighed.stream()
                .map(ColumnReader::name)
                .sorted(Comparator.comparing(name -> role(profiles.get(name)) != Role.AREA))
                .toList());
    List<ModelCard.Field> fields =
        weighed.stream()
            .map(
                reader ->
                    field(
                        reader,
                        requireNonNull(labels.get(reader.name())),
                        profiles.get(reader.name()),
                        choices))
            .toList();
    return new ModelCard(
        run.job(),
        run.run(),
        run.algorithm(),
        run.execution().finishedAt(),
        run.target(),
        level,
        run.metricsWithMedian(),
        fields,
        Stream.concat(
                market.filter(labels::containsKey).stream(),
                FirstFields.of(fields, FieldWords.BUNDLED).stream())
            .distinct()
            .toList());
  }

  private static Role role(@Nullable ColumnProfile column) {
    return column == null ? Role.FEATURE : column.role();
  }

  private static ModelCard.Field field(
      ColumnReader reader, String label, @Nullable ColumnProfile column, Choices choices) {
    Optional<ColumnProfile> profile = Optional.ofNullable(column);
    Role role = role(column);
    // The middle of the map is typical of nothing, and its edges are single listings.
    Optional<ColumnProfile.Numbers> numbers =
        profile
            .map(ColumnProfile::numbers)
            .filter(unused -> role != Role.LATITUDE && role != Role.LONGITUDE);
    Optional<?> typical =
        switch (reader.type()) {
          case NUMBER -> numbers.map(ColumnProfile.Numbers::median);
          case BOOLEAN -> numbers.map(shares -> shares.median() > 0.5);
          case DATE -> profile.map(ColumnProfile::dates).map(ColumnProfile.Dates::median);
          case CATEGORY ->
              profile
                  .map(ColumnProfile::values)
                  .flatMap(values -> values.stream().findFirst())
                  .map(ColumnProfile.Value::value);
          case LIST -> profile.map(ModelCards::usualItems);
          case TEXT -> Optional.empty();
        };
    return new ModelCard.Field(
        reader.name(),
        label,
        reader.type(),
        role,
        typical.orElse(null),
        profile.map(choices::of).orElse(null),
        numbers
            .filter(unused -> reader.type() == ColumnType.NUMBER)
            .map(seen -> new ModelCard.Spread(seen.min(), seen.q1(), seen.q3(), seen.max()))
            .orElse(null),
        reader.part() == null || reader.sources().size() > 1
            ? null
            : new ModelCard.Piece(reader.source(), reader.part()));
  }

  private static String usualItems(ColumnProfile column) {
    return Stream.ofNullable(column.values())
        .flatMap(List::stream)
        .filter(item -> 2 * item.rows() > column.count())
        .map(ColumnProfile.Value::value)
        .collect(Collectors.joining(", "));
  }
}
