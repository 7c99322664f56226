package dev.sparkpricing.pipeline.studies;

import static org.apache.spark.sql.functions.array_position;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * The rows as classifiers and segments read them. Where they fit in the driver, one pass serves all
 * the studies; otherwise each runs its own queries.
 *
 * @param whole every row, with all the studies' features and classes
 */
record StudyRows(Listings listings, @Nullable Sample whole) {
  /** The columns that a study will ask for. */
  record Needs(List<ListingColumn> features, List<ListingColumn> classes) {
    static final Needs NONE = new Needs(List.of(), List.of());
  }

  /** A class, or null for a blank, on one side of the split. */
  record Side(@Nullable String label, boolean test) {}

  static StudyRows of(Listings listings, List<Needs> needs) {
    List<ListingColumn> features =
        needs.stream().flatMap(one -> one.features().stream()).distinct().toList();
    Map<String, Column> labels = new LinkedHashMap<>();
    needs.forEach(
        one -> one.classes().forEach(column -> labels.put(labelsOf(column), column.labels())));
    return new StudyRows(
        listings,
        features.isEmpty() ? null : Samples.whole(listings, features, labels).orElse(null));
  }

  Sample training(List<ListingColumn> features) {
    return whole == null
        ? Samples.ofTraining(listings, features)
        : whole.only(row -> whole.folds()[row] != Listings.TEST);
  }

  Sample all(List<ListingColumn> features) {
    return whole == null ? Samples.ofAll(listings, features) : whole;
  }

  /** Counts the rows of each class. Of more sides than the limit, some may be left out. */
  Map<Side, Long> count(ListingColumn target, int limit) {
    Map<Side, Long> counts = new HashMap<>();
    if (whole == null) {
      listings
          .rows()
          .groupBy(target.labels(), col(Listings.FOLD).equalTo(Listings.TEST))
          .count()
          .takeAsList(limit)
          .forEach(
              row -> counts.put(new Side(row.getString(0), row.getBoolean(1)), row.getLong(2)));
      return counts;
    }
    int cell = whole.indexOf(labelsOf(target));
    for (int row = 0; row < whole.size(); row++) {
      Side side =
          new Side((String) whole.rows().get(row)[cell], whole.folds()[row] == Listings.TEST);
      counts.merge(side, 1L, Long::sum);
    }
    return counts;
  }

  Examples examples(Encoder encoder) {
    return whole != null && fits(encoder)
        ? encode(whole, encoder, row -> new double[0])
        : new Examples(listings, CrossFitted.of(encoder), List.of());
  }

  /** With one extra: the place of the row's class among the labels, or -1. */
  Examples examples(Encoder encoder, ListingColumn target, List<String> labels) {
    if (whole == null || !fits(encoder)) {
      Column place = array_position(lit(labels.toArray(String[]::new)), target.labels());
      return new Examples(
          listings, CrossFitted.of(encoder), List.of(coalesce(place, lit(0)).minus(1)));
    }
    int cell = whole.indexOf(labelsOf(target));
    return encode(
        whole,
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

  private Examples encode(Sample sample, Encoder encoder, IntFunction<double[]> extras) {
    int[] cells = encoder.columns().stream().mapToInt(sample::indexOf).toArray();
    List<Example> rows =
        IntStream.range(0, sample.size())
            .mapToObj(
                row -> {
                  @Nullable Object[] own = new Object[cells.length];
                  Arrays.setAll(own, i -> sample.rows().get(row)[cells[i]]);
                  return new Example(
                      row,
                      sample.folds()[row],
                      sample.prices()[row],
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
