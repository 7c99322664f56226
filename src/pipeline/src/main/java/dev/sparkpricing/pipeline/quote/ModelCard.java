package dev.sparkpricing.pipeline.quote;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.profile.ColumnProfile;
import dev.sparkpricing.pipeline.publish.RunRecord;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a caller needs to know of a model in order to ask it.
 *
 * @param level the share of prices that a range should hold
 * @param fields what it reads, with those that weigh most first
 * @param askFirst the names of the fields that a form should start with, in order
 */
public record ModelCard(
    String job,
    String run,
    String algorithm,
    String trainedAt,
    String target,
    double level,
    Metrics metrics,
    List<Field> fields,
    List<String> askFirst) {
  /**
   * One input.
   *
   * @param label its name for people
   * @param typical the median, the commonest label, or the items that most rows have; absent for
   *     text and personal data
   * @param choices the labels or items that the model knows, with the commonest first
   * @param piece present if it is read from a cell that holds several values
   */
  public record Field(
      String name,
      String label,
      ColumnType type,
      Role role,
      @Nullable Object typical,
      @Nullable List<String> choices,
      @Nullable Spread spread,
      @Nullable Piece piece) {}

  /** The extremes and the quartiles of a number, which tell a reader its scale. */
  public record Spread(double min, double q1, double q3, double max) {}

  /** A part of the cells of an input column. */
  public record Piece(String source, ColumnReader.Part part) {}

  static ModelCard of(
      RunRecord run,
      double level,
      List<ColumnReader> readers,
      Choices choices,
      Map<String, Double> weights) {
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
    List<Field> fields =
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
        run.metrics(),
        fields,
        FirstFields.of(fields, FieldWords.BUNDLED));
  }

  private static Role role(@Nullable ColumnProfile column) {
    return column == null ? Role.FEATURE : column.role();
  }

  private static Field field(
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
          case LIST -> profile.map(ModelCard::usualItems);
          case TEXT -> Optional.empty();
        };
    return new Field(
        reader.name(),
        label,
        reader.type(),
        role,
        typical.orElse(null),
        profile.map(choices::of).orElse(null),
        numbers
            .filter(unused -> reader.type() == ColumnType.NUMBER)
            .map(seen -> new Spread(seen.min(), seen.q1(), seen.q3(), seen.max()))
            .orElse(null),
        reader.part() == null ? null : new Piece(reader.source(), reader.part()));
  }

  private static String usualItems(ColumnProfile column) {
    return Stream.ofNullable(column.values())
        .flatMap(List::stream)
        .filter(item -> 2 * item.rows() > column.count())
        .map(ColumnProfile.Value::value)
        .collect(Collectors.joining(", "));
  }
}
