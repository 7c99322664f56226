package dev.sparkpricing.model.price;

import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.marginal.Gain;
import dev.sparkpricing.model.marginal.LogEstimate;
import dev.sparkpricing.model.marginal.Subset;
import dev.sparkpricing.model.marginal.Subsets;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.model.reference.ReferenceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A price model from its features on. Every route prices through it, so all give one answer. Any
 * thread may call it until it is closed.
 */
public final class PriceModel implements AutoCloseable {
  private static final int MOST_NARROWINGS = 3;

  /** What it is made of. */
  public record Parts(
      Lineage lineage,
      Encoder encoder,
      Predictor predictor,
      PriceScale scale,
      PriceRange range,
      ReferenceSet reference) {}

  private final Parts parts;
  private final FeatureSources sources;
  private final Screening screening;
  private final Subsets subsets;
  private final ReasonNames names;

  public PriceModel(Parts parts) {
    this.parts = parts;
    sources = new FeatureSources(parts.lineage(), parts.encoder());
    screening = new Screening(parts.reference());
    subsets = new Subsets(parts.reference(), parts.range().level());
    names = new ReasonNames(parts.reference(), parts.encoder(), sources);
  }

  public ReferenceSet reference() {
    return parts.reference();
  }

  /** See {@link Predictor#warmUp}. */
  public void warmUp() {
    parts.predictor().warmUp();
  }

  public Estimate estimate(Listing listing) {
    return estimates(List.of(listing)).get(0);
  }

  /** A listing's estimate does not depend on the others. */
  public List<Estimate> estimates(List<Listing> listings) {
    List<Screening.Result> found = listings.stream().map(screening::of).toList();
    int[] complete =
        IntStream.range(0, listings.size()).filter(i -> !isPartial(found.get(i))).toArray();
    List<double[]> rows =
        Arrays.stream(complete).mapToObj(i -> listings.get(i).features()).toList();
    return estimates(
        listings,
        found,
        spread(parts.predictor().outputs(rows), complete, listings.size()),
        spread(parts.predictor().difficulties(rows), complete, listings.size()));
  }

  /** The same, from what the middle stage has already made of each listing's features. */
  public List<Estimate> estimates(List<Listing> listings, double[] outputs, double[] difficulties) {
    return estimates(
        listings, listings.stream().map(screening::of).toList(), outputs, difficulties);
  }

  /** They name only what the listing gave, and add up to its price. */
  public Reasons reasons(Listing listing) {
    BitSet unknown = screening.of(listing).unknown();
    if (unknown.isEmpty() || reference().size() == 0) {
      return Reasons.of(
          parts.predictor(),
          listing.features(),
          parts.scale(),
          feature -> names.ofFeature(feature, unknown, field -> -1, Reasons.BLANKS));
    }
    Subset subset = subsets.without(unknown);
    return partial(listing, unknown)
        .reasons(
            names::ofField,
            feature -> names.ofFeature(feature, unknown, subset::standIn, Reasons.SIMILAR));
  }

  /** The unknown fields that would narrow its range most. */
  public List<Narrowing> wouldNarrow(Listing listing) {
    Screening.Result found = screening.of(listing);
    return !isPartial(found)
        ? List.of()
        : partial(listing, found.unknown()).gains().stream()
            .map(
                gain ->
                    new Narrowing(
                        reference().fields().get(gain.field()).name(),
                        (int) Math.round(100 * gain.share())))
            .filter(narrowing -> narrowing.percent() > 0)
            .limit(MOST_NARROWINGS)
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

  @Override
  public void close() {
    parts.predictor().close();
  }

  private boolean isPartial(Screening.Result found) {
    return !found.unknown().isEmpty() && reference().size() > 0;
  }

  private PartialListing partial(Listing listing, BitSet unknown) {
    return new PartialListing(
        parts, subsets.without(unknown), listing, sources.featuresOf(unknown));
  }

  private List<Estimate> estimates(
      List<Listing> listings,
      List<Screening.Result> found,
      double[] outputs,
      double[] difficulties) {
    Iterator<LogEstimate> partial =
        PartialListing.estimates(
                IntStream.range(0, listings.size())
                    .filter(i -> isPartial(found.get(i)))
                    .mapToObj(i -> partial(listings.get(i), found.get(i).unknown()))
                    .toList(),
                parts)
            .iterator();
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < listings.size(); i++) {
      estimates.add(
          isPartial(found.get(i))
              ? estimate(partial.next(), found.get(i))
              : estimate(outputs[i], difficulties[i], found.get(i)));
    }
    return estimates;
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
    return new Estimate(
        price,
        price * Math.exp(-log.below()),
        price * Math.exp(log.above()),
        warnings(found, price));
  }

  private Estimate estimate(double output, double difficulty, Screening.Result found) {
    double price = parts.scale().price(output);
    return new Estimate(
        price,
        parts.range().low(price, difficulty),
        parts.range().high(price, difficulty),
        warnings(found, price));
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
