package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows as classifiers and segments read them. */
interface StudyRows {
  /** The columns that a study will ask for. */
  record Needs(List<ListingColumn> features, List<ListingColumn> classes) {
    static final Needs NONE = new Needs(List.of(), List.of());
  }

  /** A class, or null for a blank, on one side of the split. */
  record Side(@Nullable String label, boolean test) {}

  Sample training(List<ListingColumn> features);

  Sample all(List<ListingColumn> features);

  /** Counts the rows of each class. Of more sides than the limit, some may be left out. */
  Map<Side, Long> count(ListingColumn target, int limit);

  Examples examples(Encoder encoder);

  /** With one extra: the place of the row's class among the labels, or -1. */
  Examples examples(Encoder encoder, ListingColumn target, List<String> labels);
}
