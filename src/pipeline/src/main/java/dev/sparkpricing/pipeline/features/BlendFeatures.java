package dev.sparkpricing.pipeline.features;

import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Coordinates;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.HedonicDesign;
import dev.sparkpricing.model.features.InteractionSearch;
import dev.sparkpricing.model.features.InteractionTerm;
import dev.sparkpricing.model.features.MarketHistory;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.features.PriceSignals;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.model.prices.GroupWeights;
import dev.sparkpricing.model.prices.OutlierBounds;
import dev.sparkpricing.model.time.Periods;
import dev.sparkpricing.model.time.Recency;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Feature engineering for a blend, which also reads text, and takes a price index, the linear terms
 * and the neighbours' prices. Which features there are is settled once, on the training rows, so an
 * encoder that is learned again from more rows has the same layout. It holds no rows, since it
 * lives through the training.
 *
 * @param fetched the columns of a sample
 * @param types the columns that have a linear term
 * @param time the dates of the price index, if there is one
 * @param areas the columns whose labels have trends of their own
 */
public record BlendFeatures(
    Catalog catalog,
    SampleWeights weights,
    List<ListingColumn> fetched,
    List<Encoding> encodings,
    Map<String, ColumnType> types,
    Optional<String> time,
    List<String> areas,
    Optional<Coordinates> coordinates) {

  /** Chooses and learns from the training rows. */
  public static FeatureChoice choose(
      Listings listings, Features spec, Map<String, String> reserved, SampleWeights weights) {
    Catalog catalog = listings.catalog();
    MonotoneColumns monotone = MonotoneColumns.of(catalog, spec);
    Map<String, String> barred = new HashMap<>(monotone.barred());
    barred.putAll(reserved);
    Eligibility columns = new Eligibility(catalog, spec, barred, true);
    List<ListingColumn> fetched =
        Stream.of(
                columns.candidates.stream(),
                catalog.withRole(Role.GROUP).stream(),
                catalog.withRole(Role.TIME).flatMap(dated -> catalog.withRole(Role.ID)).stream(),
                Stream.ofNullable(weights.column()),
                marketColumn(catalog).stream())
            .flatMap(some -> some)
            .distinct()
            .toList();
    Listings learnable = weights.learnable(listings);
    Sample sample = sample(learnable, fetched);
    FeatureSelection selection = new FeatureSelection(columns, spec, sample);
    selection.warnings.addAll(monotone.warnings(columns.leftOut));
    // The date must be one that a caller can give, so not one that SQL computes.
    Optional<String> time =
        selection
            .column(Role.TIME, ColumnType.DATE)
            .filter(name -> spec.only() == null && !catalog.lineageOf(List.of(name)).needsSql())
            .filter(name -> Periods.spanning(sample.numbers(name)).isPresent());
    Map<String, ColumnType> types = selection.types();
    time.ifPresent(types::remove);
    return new BlendFeatures(
            catalog,
            weights,
            fetched,
            monotone.constrain(selection.encodings),
            types,
            time,
            Stream.of(
                    selection.column(Role.AREA, ColumnType.CATEGORY),
                    marketColumn(catalog).map(ListingColumn::name))
                .flatMap(Optional::stream)
                .distinct()
                .toList(),
            coordinates(selection, monotone)
                .filter(pair -> spec.only() == null && pair.usable(sample, listings.foldCount())))
        .choice(selection, sample, learnable, spec.only() == null);
  }

  private FeatureChoice choice(
      FeatureSelection selection, Sample sample, Listings rows, boolean engineered) {
    HedonicDesign design = new HedonicDesign(sample, types);
    Optional<MarketHistory.Backtest> backtest =
        time.map(name -> history(sample, design, name).backtest());
    Recency recency = backtest.map(MarketHistory.Backtest::recency).orElse(Recency.NONE);
    CrossFitted sampled = learn(sample, design, recency, rows.foldCount());
    List<InteractionTerm> interactions =
        engineered && !Samples.isWhole(rows, fetched)
            ? interactions(sample, sampled.whole(), rows.trainingCount())
            : List.of();
    return selection.choice(
        refine(sampled.with(interactions), sample, rows),
        all -> {
          Listings learnable = weights.learnable(all);
          Sample larger = sample(learnable, fetched);
          return refine(
              learn(larger, new HedonicDesign(larger, types), recency, all.foldCount())
                  .with(interactions),
              larger,
              learnable);
        },
        backtest.map(MarketHistory.Backtest::forecasts).orElse(List.of()));
  }

  private CrossFitted learn(Sample sample, HedonicDesign design, Recency recency, int folds) {
    List<Encoding> all = new ArrayList<>(encodings);
    double[] counted = weigh(sample);
    Sample timeless = sample;
    if (time.isPresent()) {
      MarketLevel market =
          new MarketLevel(time.get(), history(sample, design, time.get()).index(), recency);
      all.add(market);
      timeless = sample.deflated(market);
      double[] dates = sample.numbers(time.get());
      Arrays.setAll(counted, row -> counted[row] * market.weight(dates[row]));
    }
    return new PriceSignals(timeless, design, counted)
        .extend(CrossFitted.learn(all, timeless, folds), coordinates, areas);
  }

  /** A table cannot be held to one direction, and coordinates have their neighbours. */
  private List<InteractionTerm> interactions(Sample sample, Encoder encoder, long rows) {
    Map<String, ColumnType> free = new HashMap<>(types);
    free.keySet().removeAll(encoder.monotone().keySet());
    coordinates.ifPresent(
        pair -> free.keySet().removeAll(Set.of(pair.latitude(), pair.longitude())));
    // One row of each group, or a large host's habits would pass for an interaction.
    int[] groups = codes(sample, catalog.withRole(Role.GROUP));
    Set<Integer> seen = new HashSet<>();
    return InteractionSearch.find(
        sample.only(row -> groups[row] < 0 || seen.add(groups[row])), encoder, free, rows);
  }

  /** What is particular to a street or a spot needs the rows that the sample left out. */
  private CrossFitted refine(CrossFitted encoder, Sample sample, Listings rows) {
    if (Samples.isWhole(rows, fetched)) {
      return encoder;
    }
    double usual = Arrays.stream(weights.in(sample)).average().orElseThrow();
    return new BackfitPasses(
            rows, weights.cells().divide(usual), OutlierBounds.learn(sample.prices()))
        .refine(encoder);
  }

  private static Sample sample(Listings listings, List<ListingColumn> columns) {
    Sample all = Samples.ofTraining(listings, columns);
    return all.pricedAt(OutlierBounds.learn(all.prices())::holds);
  }

  private MarketHistory history(Sample sample, HedonicDesign design, String dates) {
    return new MarketHistory(
        design,
        sample.numbers(dates),
        Arrays.stream(sample.prices()).map(Math::log).toArray(),
        weigh(sample),
        codes(sample, catalog.withRole(Role.ID)),
        codes(sample, marketColumn(catalog)));
  }

  private double[] weigh(Sample sample) {
    return GroupWeights.times(
        Arrays.stream(codes(sample, catalog.withRole(Role.GROUP)))
            .mapToDouble(code -> code < 0 ? Double.NaN : code)
            .toArray(),
        weights.in(sample));
  }

  private static Optional<ListingColumn> marketColumn(Catalog catalog) {
    return Optional.ofNullable(catalog.markets()).map(Markets::column).flatMap(catalog::find);
  }

  private static int[] codes(Sample sample, Optional<ListingColumn> labels) {
    return labels
        .map(column -> sample.codes(column.name()))
        .orElseGet(() -> IntStream.generate(() -> -1).limit(sample.size()).toArray());
  }

  /** Neighbours' prices rise and fall along a coordinate, so a monotone one has none. */
  private static Optional<Coordinates> coordinates(
      FeatureSelection selection, MonotoneColumns monotone) {
    Function<Role, Optional<String>> free =
        role ->
            selection
                .column(role, ColumnType.NUMBER)
                .filter(name -> !monotone.directions().containsKey(name));
    return free.apply(Role.LATITUDE)
        .flatMap(north -> free.apply(Role.LONGITUDE).map(east -> new Coordinates(north, east)));
  }
}
