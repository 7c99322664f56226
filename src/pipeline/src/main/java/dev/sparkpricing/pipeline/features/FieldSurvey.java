package dev.sparkpricing.pipeline.features;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.reference.Field;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.AggregateSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The blanks and the extremes of each of a model's fields, in some of the training rows. */
record FieldSurvey(BitSet blanks, List<SummaryStatistics> numbers) implements Serializable {

  static FieldSurvey ofNoRows(int fields) {
    return new FieldSurvey(
        new BitSet(), Stream.generate(SummaryStatistics::new).limit(fields).toList());
  }

  void add(@Nullable Object[] cells) {
    for (int field = 0; field < cells.length; field++) {
      if (cells[field] == null) {
        blanks.set(field);
      } else if (cells[field] instanceof Double number) {
        numbers.get(field).addValue(number);
      }
    }
  }

  /** The fields, as all these surveys together found them. */
  static List<Field> fields(
      List<FieldSurvey> parts, Catalog catalog, Lineage lineage, Encoder encoder) {
    List<Field> fields = new ArrayList<>();
    for (ColumnReader reader : lineage.readers()) {
      int index = fields.size();
      List<SummaryStatistics> numbers =
          parts.stream()
              .map(part -> part.numbers.get(index))
              .filter(part -> part.getN() > 0)
              .toList();
      fields.add(
          Field.of(
              reader,
              catalog.find(reader.name()).map(ListingColumn::role).orElse(Role.FEATURE),
              lineage.fills(reader.name())
                  || parts.stream().anyMatch(part -> part.blanks.get(index)),
              numbers.isEmpty() ? null : bounds(AggregateSummaryStatistics.aggregate(numbers)),
              encoder));
    }
    return fields;
  }

  private static Field.Bounds bounds(StatisticalSummary numbers) {
    // Rounded, since the last digits depend on how the rows were divided.
    float deviation = (float) numbers.getStandardDeviation();
    return new Field.Bounds(
        numbers.getMin(),
        numbers.getMax(),
        Float.isFinite(deviation) ? deviation : Float.MAX_VALUE);
  }
}
