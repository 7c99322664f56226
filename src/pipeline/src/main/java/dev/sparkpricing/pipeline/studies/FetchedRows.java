package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.Samples;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * Rows that fit in the driver, where one pass serves all the studies.
 *
 * @param whole every row, with all the studies' features and classes
 */
record FetchedRows(Listings listings, Sample whole) implements StudyRows {
  /** Empty if they do not fit, or if no study needs them. */
  static Optional<StudyRows> of(Listings listings, List<Needs> needs) {
    List<ListingColumn> features =
        needs.stream().flatMap(one -> one.features().stream()).distinct().toList();
    Map<String, Column> labels = new LinkedHashMap<>();
    needs.forEach(
        one -> one.classes().forEach(column -> labels.put(labelsOf(column), column.labels())));
    return features.isEmpty()
        ? Optional.empty()
        : Samples.whole(listings, features, labels).map(whole -> new FetchedRows(listings, whole));
  }

  @Override
  public Sample training(List<ListingColumn> features) {
    return whole.only(row -> whole.folds()[row] != Listings.TEST);
  }

  @Override
  public Sample all(List<ListingColumn> features) {
    return whole;
  }

  @Override
  public Map<Side, Long> count(ListingColumn target, int limit) {
    int cell = whole.indexOf(labelsOf(target));
    Map<@Nullable String, long[]> byLabel = new HashMap<>();
    for (int row = 0; row < whole.size(); row++) {
      long[] sides =
          byLabel.computeIfAbsent((String) whole.rows().get(row)[cell], label -> new long[2]);
      sides[whole.folds()[row] == Listings.TEST ? 1 : 0]++;
    }
    Map<Side, Long> counts = new HashMap<>();
    byLabel.forEach(
        (label, sides) -> {
          counts.put(new Side(label, false), sides[0]);
          counts.put(new Side(label, true), sides[1]);
        });
    counts.values().removeIf(rows -> rows == 0);
    return counts;
  }

  @Override
  public Examples examples(Encoder encoder) {
    return fits(encoder)
        ? encode(encoder, row -> new double[0])
        : new QueriedRows(listings).examples(encoder);
  }

  @Override
  public Examples examples(Encoder encoder, ListingColumn target, List<String> labels) {
    if (!fits(encoder)) {
      return new QueriedRows(listings).examples(encoder, target, labels);
    }
    int cell = whole.indexOf(labelsOf(target));
    return encode(
        encoder,
        row ->
            new double[] {
              whole.rows().get(row)[cell] instanceof String own ? labels.indexOf(own) : -1
            });
  }

  /** A category's flags can be far wider than its cells. */
  private boolean fits(Encoder encoder) {
    return Examples.fit(listings, CrossFitted.of(encoder), Examples.MAX_DRIVER_CELLS);
  }

  private Examples encode(Encoder encoder, IntFunction<double[]> extras) {
    int[] cells = encoder.columns().stream().mapToInt(whole::indexOf).toArray();
    List<Example> rows =
        IntStream.range(0, whole.size())
            .mapToObj(
                row -> {
                  @Nullable Object[] own = new Object[cells.length];
                  Arrays.setAll(own, i -> whole.rows().get(row)[cells[i]]);
                  return new Example(
                      row,
                      whole.folds()[row],
                      whole.prices()[row],
                      encoder.encode(own),
                      extras.apply(row));
                })
            .toList();
    return Examples.of(listings, CrossFitted.of(encoder), rows);
  }

  private static String labelsOf(ListingColumn column) {
    return ColumnRefs.HIDDEN + "labels_" + column.name();
  }
}
