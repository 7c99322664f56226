package dev.sparkpricing.pipeline.studies;

import static org.apache.spark.sql.functions.array_position;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.Samples;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;

/** Rows that stay on the executors, where each study runs its own queries. */
record QueriedRows(Listings listings) implements StudyRows {
  @Override
  public Sample training(List<ListingColumn> features) {
    return Samples.ofTraining(listings, features);
  }

  @Override
  public Sample all(List<ListingColumn> features) {
    return Samples.ofAll(listings, features);
  }

  @Override
  public Map<Side, Long> count(ListingColumn target, int limit) {
    Map<Side, Long> counts = new HashMap<>();
    listings
        .rows()
        .groupBy(target.labels(), col(Listings.FOLD).equalTo(Listings.TEST))
        .count()
        .takeAsList(limit)
        .forEach(row -> counts.put(new Side(row.getString(0), row.getBoolean(1)), row.getLong(2)));
    return counts;
  }

  @Override
  public Examples examples(Encoder encoder) {
    return new Examples(listings, CrossFitted.of(encoder), List.of());
  }

  @Override
  public Examples examples(Encoder encoder, ListingColumn target, List<String> labels) {
    Column place = array_position(lit(labels.toArray(String[]::new)), target.labels());
    return new Examples(
        listings, CrossFitted.of(encoder), List.of(coalesce(place, lit(0)).minus(1)));
  }
}
