package dev.sparkpricing.pipeline.quote;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.profile.ColumnProfile;
import dev.sparkpricing.pipeline.publish.RunRecord;
import java.util.Comparator;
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
 */
public record ModelCard(
    String job,
    String run,
    String algorithm,
    String trainedAt,
    String target,
    double level,
    Metrics metrics,
    List<Field> fields) {
  /**
   * One input.
   *
   * @param typical the median, the commonest label, or the items that most rows have; absent for
   *     text and personal data
   * @param choices the commonest labels or items
   */
  public record Field(
      String name,
      ColumnType type,
      Role role,
      @Nullable Object typical,
      @Nullable List<String> choices) {}

  static ModelCard of(
      RunRecord run, double level, List<ColumnReader> readers, Map<String, Double> weights) {
    List<Field> fields =
        readers.stream()
            .sorted(Comparator.comparingDouble(reader -> -weights.getOrDefault(reader.name(), 0.0)))
            .map(
                reader ->
                    field(
                        reader,
                        run.profile().stream()
                            .filter(column -> column.name().equals(reader.name()))
                            .findFirst()))
            .toList();
    return new ModelCard(
        run.job(),
        run.run(),
        run.algorithm(),
        run.execution().finishedAt(),
        run.target(),
        level,
        run.metrics(),
        fields);
  }

  private static Field field(ColumnReader reader, Optional<ColumnProfile> profile) {
    Optional<List<String>> labels =
        profile
            .map(ColumnProfile::values)
            .map(values -> values.stream().map(ColumnProfile.Value::value).toList());
    Optional<Double> median =
        profile.map(ColumnProfile::numbers).map(ColumnProfile.Numbers::median);
    Role role = profile.map(ColumnProfile::role).orElse(Role.FEATURE);
    Optional<?> typical =
        switch (reader.type()) {
          // The middle of the map would contradict whichever area is chosen.
          case NUMBER -> median.filter(unused -> role != Role.LATITUDE && role != Role.LONGITUDE);
          case BOOLEAN -> median.map(share -> share > 0.5);
          case DATE -> profile.map(ColumnProfile::dates).map(ColumnProfile.Dates::median);
          case CATEGORY -> labels.flatMap(all -> all.stream().findFirst());
          case LIST -> profile.map(ModelCard::usualItems);
          case TEXT -> Optional.empty();
        };
    boolean hasChoices = reader.type() == ColumnType.CATEGORY || reader.type() == ColumnType.LIST;
    return new Field(
        reader.name(),
        reader.type(),
        role,
        typical.orElse(null),
        hasChoices ? labels.orElse(null) : null);
  }

  private static String usualItems(ColumnProfile column) {
    return Stream.ofNullable(column.values())
        .flatMap(List::stream)
        .filter(item -> 2 * item.rows() > column.count())
        .map(ColumnProfile.Value::value)
        .collect(Collectors.joining(", "));
  }
}
