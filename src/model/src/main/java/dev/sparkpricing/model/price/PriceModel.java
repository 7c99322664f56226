package dev.sparkpricing.model.price;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.model.marginal.Gain;
import dev.sparkpricing.model.marginal.LogEstimate;
import dev.sparkpricing.model.marginal.Subset;
import dev.sparkpricing.model.marginal.Subsets;
import dev.sparkpricing.model.prices.Market;
import dev.sparkpricing.model.reference.ReferenceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A price model from its features on. Every route prices through it, so all give one answer.
 * Thread-safe.
 */
public final class PriceModel {
  private static final int MAX_NARROWINGS = 3;

  private final ModelParts parts;
  private final FeatureSources sources;
  private final Screening screening;
  private final Subsets subsets;
  private final ReasonNames names;
  private final Optional<ValuationDate> date;
  private final Optional<ListingMarket> markets;
  private final MonotoneRearrangement monotone;

  /**
   * A listing on its way to a price.
   *
   * @param partial null if it is priced as it is
   */
  private record Screened(
      Listing listing, Screening.Result found, @Nullable PartialListing partial) {}

  public PriceModel(ModelParts parts) {
    this.parts = parts;
    sources = new FeatureSources(parts.lineage(), parts.encoder());
    screening = new Screening(parts.reference(), parts.encoder().optionalColumns());
    date = ValuationDate.of(parts);
    markets = ListingMarket.of(parts);
    monotone = new MonotoneRearrangement(parts.encoder(), parts.reference());
    subsets = new Subsets(parts.reference(), parts.range().level());
    names = new ReasonNames(parts.reference(), parts.encoder(), sources);
  }

  public ReferenceSet reference() {
    return parts.reference();
  }

  /** The market in whose money the listing is priced; empty if the model has none. */
  public Optional<Market> marketOf(Listing listing) {
    return markets.map(own -> own.marketOf(listing));
  }

  public Estimate estimate(Listing listing) {
    return estimates(List.of(listing)).get(0);
  }

  /** A listing's estimate does not depend on the others. */
  public List<Estimate> estimates(List<Listing> listings) {
    return estimatesOf(listings.stream().map(this::screen).toList());
  }

  /** The same, from what the middle stage has already made of each listing's features. */
  public List<Estimate> estimates(List<Listing> listings, double[] outputs, double[] difficulties) {
    return estimatesOf(listings.stream().map(this::screen).toList(), outputs, difficulties);
  }

  /** They name only what the listing gave, and add up to its price. */
  public Reasons reasons(Listing listing) {
    Screened screened = screen(listing);
    return reasons(screened, () -> estimatesOf(List.of(screened)).get(0));
  }

  /** Cheaper than asking for each part, since unknown fields are imputed once. */
  public Appraisal appraise(Listing listing, boolean withReasons) {
    Screened screened = screen(listing);
    Estimate estimate = estimatesOf(List.of(screened)).get(0);
    return new Appraisal(
        estimate,
        withReasons ? reasons(screened, () -> estimate) : null,
        screened.partial() == null ? List.of() : wouldNarrow(screened.partial()));
  }

  private Reasons reasons(Screened screened, Supplier<Estimate> estimate) {
    Listing listing = screened.listing();
    Reasons plain =
        unscaledReasons(screened)
            .notGiven(
                IntStream.range(0, reference().fields().size())
                    .filter(field -> listing.cells()[field] == null)
                    .mapToObj(field -> reference().fields().get(field).name())
                    .filter(parts.encoder().optionalColumns()::contains)
                    .toList());
    return parts.range().smearing() != null || markets.isPresent() || isRearranged(screened)
        ? plain.scaledTo(estimate.get().predicted())
        : plain;
  }

  private Reasons unscaledReasons(Screened screened) {
    BitSet unknown = screened.found().unknown();
    if (screened.partial() == null) {
      return Reasons.of(
          parts.predictor(),
          screened.listing().features(),
          parts.scale(),
          feature -> names.ofFeature(feature, unknown, field -> -1, Reasons.BLANKS));
    }
    Subset subset = subsets.without(unknown);
    return screened
        .partial()
        .reasons(
            names::ofField,
            feature -> names.ofFeature(feature, unknown, subset::standIn, Reasons.SIMILAR));
  }

  private List<Narrowing> wouldNarrow(PartialListing partial) {
    return partial.gains().stream()
        .map(
            gain ->
                new Narrowing(
                    reference().fields().get(gain.field()).name(),
                    (int) Math.round(100 * gain.share())))
        .filter(narrowing -> narrowing.percent() > 0)
        .limit(MAX_NARROWINGS)
        .toList();
  }

  /**
   * Forward selection on the reference rows: up to so many fields, each the most useful after those
   * before it. The two coordinates are one entry.
   */
  public List<List<String>> mostUseful(int most) {
    BitSet unknown = new BitSet();
    unknown.set(0, reference().fields().size());
    List<List<String>> chosen = new ArrayList<>();
    while (chosen.size() < most && reference().size() > 0) {
      List<Gain> gains = subsets.without((BitSet) unknown.clone()).errorGains();
      if (gains.isEmpty() || gains.get(0).share() <= 0) {
        break;
      }
      List<String> next = names.together(gains.get(0).field());
      IntStream.range(0, reference().fields().size())
          .filter(field -> next.contains(reference().fields().get(field).name()))
          .forEach(unknown::clear);
      chosen.add(next);
    }
    return chosen;
  }

  private Screened screen(Listing listing) {
    Screening.Result found = screening.of(listing);
    boolean isPartial = !found.unknown().isEmpty() && reference().size() > 0;
    return new Screened(listing, found, isPartial ? partial(listing, found.unknown()) : null);
  }

  private boolean isRearranged(Screened screened) {
    return monotone.appliesTo(screened.listing(), screened.found().unknown());
  }

  private PartialListing partial(Listing listing, BitSet unknown) {
    return new PartialListing(
        parts,
        subsets.without(unknown),
        date.map(own -> own.dated(listing)).orElse(listing),
        sources.featuresOf(unknown));
  }

  private List<Estimate> estimatesOf(List<Screened> listings) {
    int[] complete =
        IntStream.range(0, listings.size())
            .filter(i -> listings.get(i).partial() == null)
            .toArray();
    List<double[]> rows =
        Arrays.stream(complete).mapToObj(i -> listings.get(i).listing().features()).toList();
    return estimatesOf(
        listings,
        spread(parts.predictor().outputs(rows), complete, listings.size()),
        spread(parts.predictor().difficulties(rows), complete, listings.size()));
  }

  private List<Estimate> estimatesOf(
      List<Screened> listings, double[] outputs, double[] difficulties) {
    Iterator<LogEstimate> partial =
        PartialListing.estimates(
                listings.stream()
                    .filter(one -> one.partial() != null && !isRearranged(one))
                    .map(one -> requireNonNull(one.partial()))
                    .toList(),
                parts)
            .iterator();
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < listings.size(); i++) {
      Listing listing = listings.get(i).listing();
      Screening.Result own = listings.get(i).found();
      Estimate plain =
          listings.get(i).partial() == null
              ? estimate(outputs[i], difficulties[i], own)
              : estimate(
                  isRearranged(listings.get(i))
                      ? rearranged(listing, own.unknown())
                      : partial.next(),
                  own);
      Estimate dated = date.map(when -> when.qualify(plain, listing)).orElse(plain);
      estimates.add(markets.map(market -> market.inMoney(dated, listing)).orElse(dated));
    }
    return estimates;
  }

  private LogEstimate rearranged(Listing listing, BitSet unknown) {
    return monotone.estimate(
        listing,
        unknown,
        copies ->
            PartialListing.estimates(
                copies.stream().map(copy -> partial(copy, unknown)).toList(), parts));
  }

  private static double[] spread(double[] values, int[] places, int length) {
    double[] all = new double[length];
    for (int i = 0; i < places.length; i++) {
      all[places[i]] = values[i];
    }
    return all;
  }

  private Estimate estimate(LogEstimate log, Screening.Result found) {
    double price = parts.scale().held(Math.exp(log.centre()));
    return Estimate.around(
        parts.range().aim(price, parts.range().difficultyAt(log.below() + log.above())),
        price * Math.exp(-log.below()),
        price * Math.exp(log.above()),
        warnings(found, price));
  }

  private Estimate estimate(double output, double difficulty, Screening.Result found) {
    double price = parts.scale().price(output);
    return Estimate.of(price, difficulty, parts.range(), warnings(found, price));
  }

  private List<Warning> warnings(Screening.Result found, double price) {
    return !parts.scale().atLimit(price)
        ? found.warnings()
        : Stream.concat(
                found.warnings().stream(),
                Stream.of(
                    new Warning(
                        Warning.Code.PRICE_AT_LIMIT,
                        null,
                        "The price was held at half the lowest or twice the highest training"
                            + " price.")))
            .toList();
  }
}
