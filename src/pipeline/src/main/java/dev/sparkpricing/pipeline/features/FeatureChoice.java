package dev.sparkpricing.pipeline.features;

import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Coordinates;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.Flags;
import dev.sparkpricing.model.features.PriceSignals;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.model.prices.Fence;
import dev.sparkpricing.model.prices.GroupWeights;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The price model's encoder, learned from the training rows, and why it reads what it reads. */
public record FeatureChoice(CrossFitted encoder, FeatureReport report, List<String> warnings) {

  /**
   * For listed candidates.
   *
   * @param reserved columns that serve the run in another way, each with that way
   */
  public static FeatureChoice make(Listings listings, Features spec, Map<String, String> reserved) {
    Eligibility columns = new Eligibility(listings.catalog(), spec, reserved, false);
    Sample sample = Samples.ofTraining(listings, columns.candidates);
    Selection selection = new Selection(columns, spec, sample);
    return of(selection.encoder(listings), selection, sample);
  }

  /** For a blend, which also reads text, and takes the linear terms and the neighbours' prices. */
  public static FeatureChoice forBlend(
      Listings listings, Features spec, Map<String, String> reserved) {
    Eligibility columns = new Eligibility(listings.catalog(), spec, reserved, true);
    Optional<ListingColumn> group = listings.catalog().withRole(Role.GROUP);
    Sample all =
        Samples.ofTraining(
            listings,
            Stream.concat(columns.candidates.stream(), group.stream()).distinct().toList());
    Sample sample = all.pricedAt(Fence.learn(all.prices())::holds);
    Selection selection = new Selection(columns, spec, sample);
    int cell = group.map(column -> sample.indexOf(column.name())).orElse(-1);
    List<@Nullable Object> groups = new ArrayList<>();
    sample.rows().forEach(row -> groups.add(cell < 0 ? null : row[cell]));
    Optional<Coordinates> coordinates =
        selection
            .number(Role.LATITUDE)
            .flatMap(
                north -> selection.number(Role.LONGITUDE).map(east -> new Coordinates(north, east)))
            .filter(pair -> spec.only() == null);
    return of(
        new PriceSignals(sample, selection.types(), GroupWeights.of(groups))
            .extend(selection.encoder(listings), coordinates),
        selection,
        sample);
  }

  private static FeatureChoice of(CrossFitted encoder, Selection selection, Sample sample) {
    return new FeatureChoice(
        encoder,
        new FeatureReport(
            List.copyOf(selection.types().keySet()),
            selection.columns.leftOut,
            selection.columns.leaks,
            encoder.whole().width(),
            respelled(encoder.whole().encodings(), sample)),
        selection.warnings);
  }

  private static Map<String, Long> respelled(List<Encoding> encodings, Sample sample) {
    Map<String, Long> counts = new LinkedHashMap<>();
    encodings.stream()
        .filter(Flags.class::isInstance)
        .forEach(flags -> counts.put(flags.column(), sample.respelled(flags.column())));
    counts.values().removeIf(count -> count == 0);
    return counts;
  }
}
