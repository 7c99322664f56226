package dev.sparkpricing.pipeline.features;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.metrics.Finite;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.reference.Field;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.AggregateSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;

/** Finds each of a model's fields' blanks and extremes, over all the training rows. */
final class FieldSurvey {
  private FieldSurvey() {}

  static List<Field> of(Listings listings, Lineage lineage, Encoder encoder) {
    List<ColumnReader> readers = lineage.readers();
    List<Tally> parts =
        listings
            .training()
            .select(listings.inputs(readers).toArray(Column[]::new))
            .javaRDD()
            .mapPartitions(
                rows -> {
                  Tally tally =
                      new Tally(
                          new BitSet(),
                          Stream.generate(SummaryStatistics::new)
                              .limit(readers.size())
                              .toArray(SummaryStatistics[]::new));
                  rows.forEachRemaining(tally::add);
                  return List.of(tally).iterator();
                })
            .collect();
    List<Field> fields = new ArrayList<>();
    for (ColumnReader reader : readers) {
      int index = fields.size();
      List<SummaryStatistics> numbers =
          parts.stream()
              .map(part -> part.numbers()[index])
              .filter(part -> part.getN() > 0)
              .toList();
      fields.add(
          Field.of(
              reader,
              listings.catalog().find(reader.name()).map(ListingColumn::role).orElse(Role.FEATURE),
              lineage.fills(reader.name())
                  || parts.stream().anyMatch(part -> part.blanks().get(index)),
              numbers.isEmpty() ? null : bounds(AggregateSummaryStatistics.aggregate(numbers)),
              encoder));
    }
    return fields;
  }

  /** Rounded, since the last digits depend on how the rows were divided. */
  private static Field.Bounds bounds(StatisticalSummary numbers) {
    return new Field.Bounds(
        numbers.getMin(),
        numbers.getMax(),
        Math.min(
            Float.MAX_VALUE,
            (float)
                requireNonNullElse(Finite.orNull(numbers.getStandardDeviation()), Double.MAX_VALUE)
                    .doubleValue()));
  }

  private record Tally(BitSet blanks, SummaryStatistics[] numbers) implements Serializable {
    void add(Row row) {
      for (int field = 0; field < numbers.length; field++) {
        if (row.isNullAt(field)) {
          blanks.set(field);
        } else if (row.get(field) instanceof Double number) {
          numbers[field].addValue(number);
        }
      }
    }
  }
}
