package dev.sparkpricing.pipeline.quote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.sparkpricing.api.rules.Names;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.model.cells.Blanks;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.pipeline.profile.ColumnProfile;
import dev.sparkpricing.pipeline.publish.RunRecord;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a listing's fields as the input files' cells were read, and notes what it could not use.
 */
final class ListingReader {
  private static final int MOST_UNKNOWN = 10;
  private static final int LONGEST_NAME = 64;

  /** The typed cells by column, without the blank ones. */
  record Read(Map<String, Object> cells, List<Quote.Warning> warnings) {}

  private final List<ColumnReader> readers;
  private final Map<String, String> known = new LinkedHashMap<>();
  private final Map<String, ColumnProfile.Numbers> extents = new HashMap<>();

  ListingReader(List<ColumnReader> readers, RunRecord run) {
    this.readers = readers;
    Stream.concat(
            readers.stream().flatMap(reader -> Stream.of(reader.name(), reader.source())),
            run.columns().stream().map(RunRecord.InputColumn::name))
        .forEach(name -> known.putIfAbsent(Names.plain(name), name));
    for (ColumnProfile column : run.profile()) {
      if (column.numbers() != null && column.type() == ColumnType.NUMBER) {
        extents.put(column.name(), column.numbers());
      }
    }
  }

  /** Takes an object whose values are plain, or lists of plain values. */
  Read read(JsonNode listing) {
    List<Quote.Warning> warnings = new ArrayList<>();
    Map<String, JsonNode> fields = new HashMap<>();
    listing.forEachEntry(
        (name, value) -> {
          fields.put(Names.plain(name), value);
          if (!known.containsKey(Names.plain(name)) && warnings.size() < MOST_UNKNOWN) {
            String shown = Texts.cut(name, LONGEST_NAME);
            warnings.add(
                new Quote.Warning(
                    "UnknownField",
                    shown,
                    "The training files had no such column, so it is ignored."
                        + Names.didYouMean(shown, known.values())));
          }
        });
    Map<String, Object> cells = new HashMap<>();
    for (ColumnReader reader : readers) {
      JsonNode value =
          fields.getOrDefault(
              Names.plain(reader.name()),
              fields.getOrDefault(Names.plain(reader.source()), NullNode.getInstance()));
      String text = text(value);
      // A JSON number has a dot, whatever the files had.
      Object cell =
          (value.isNumber() ? reader.spelled(null, reader.dateOrder()) : reader).read(text);
      if (cell != null) {
        cells.put(reader.name(), cell);
        farOutside(reader.name(), cell).ifPresent(warnings::add);
      } else if (reader.part() == null
          && !Blanks.isMissing(Blanks.trim(text))
          && !Blanks.isVague(text)) {
        warnings.add(
            new Quote.Warning(
                "UnreadableValue",
                reader.name(),
                "This is not a " + reader.type().label() + ", so it counts as blank."));
      }
    }
    return new Read(cells, warnings);
  }

  /** Beyond the extremes of the data by more than a standard deviation. */
  private Optional<Quote.Warning> farOutside(String column, Object cell) {
    ColumnProfile.Numbers seen = extents.get(column);
    if (seen == null
        || !(cell instanceof Double number)
        || Math.max(seen.min() - number, number - seen.max())
            <= requireNonNullElse(seen.standardDeviation(), 0.0)) {
      return Optional.empty();
    }
    return Optional.of(
        new Quote.Warning(
            "OutsideTrainingData",
            column,
            "The model's data went from %s to %s, so it can only guess at this."
                .formatted(Texts.number(seen.min()), Texts.number(seen.max()))));
  }

  private static String text(JsonNode value) {
    if (value.isFloatingPointNumber() && Double.isFinite(value.doubleValue())) {
      return BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros().toPlainString();
    }
    return value.isNull() ? "" : value.isArray() ? value.toString() : value.asText();
  }
}
