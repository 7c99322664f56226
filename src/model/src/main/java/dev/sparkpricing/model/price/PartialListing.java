package dev.sparkpricing.model.price;

import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.marginal.Gain;
import dev.sparkpricing.model.marginal.LogEstimate;
import dev.sparkpricing.model.marginal.Subset;
import dev.sparkpricing.model.marginal.SubsetRegression;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices a listing that has unknown fields. With few facts, a regression on just those is best;
 * with most of them, the whole model over imputed copies. The whole model counts by the share of
 * its importance that is known. It keeps what it has worked out, so is for one thread.
 */
final class PartialListing {
  /** Below this share, the whole model is not worth asking. */
  private static final double MIN_WHOLE_SHARE = 0.1;

  private final ModelParts model;
  private final Subset subset;
  private final double[] features;
  private final int[] unknownFeatures;
  private final float[] values;

  /** The features that the reference rows' prices, and so the regression, are without. */
  private final int[] offsets;

  /** How much the whole model counts beside the regression. */
  private final double wholeShare;

  private @Nullable Imputation imputed;
  private @Nullable LogEstimate regressed;

  PartialListing(ModelParts model, Subset subset, Listing listing, int[] unknownFeatures) {
    this.model = model;
    this.subset = subset;
    this.unknownFeatures = unknownFeatures;
    features = listing.features();
    offsets = model.encoder().featuresOf(Encoding::addsToPrice);
    values = model.reference().valuesOf(listing.cells(), features);
    double share = 1 - subset.unknownShare();
    wholeShare = share < MIN_WHOLE_SHARE ? 0 : share;
  }

  /** An estimate for each, which does not depend on the others. */
  static List<LogEstimate> estimates(List<PartialListing> listings, ModelParts model) {
    List<PartialListing> asked =
        listings.stream().filter(listing -> listing.wholeShare > 0).toList();
    Iterator<Imputation> together =
        Imputation.of(
                asked.stream().map(PartialListing::copies).toList(),
                model.predictor(),
                model.scale())
            .iterator();
    asked.forEach(listing -> listing.imputed = together.next());
    return listings.stream().map(PartialListing::estimate).toList();
  }

  /**
   * The reasons of both methods, in their shares. What no known field accounts for is left to the
   * similar listings.
   *
   * @param ofField the name of a field's reason
   * @param ofFeature the name of a feature's reason
   */
  Reasons reasons(IntFunction<String> ofField, IntFunction<String> ofFeature) {
    double price = model.scale().held(Math.exp(estimate().centre()));
    Map<String, Double> amounts = new LinkedHashMap<>();
    double base = 0;
    if (wholeShare < 1) {
      SubsetRegression regression = subset.regression();
      double[] parts = regression.parts(values);
      double start = Math.exp(regression.base());
      double change = regressed().centre() - regression.base();
      double rate = change == 0 ? start : start * Math.expm1(change) / change;
      for (int field = 0; field < parts.length; field++) {
        amounts.merge(ofField.apply(field), (1 - wholeShare) * rate * parts[field], Double::sum);
      }
      for (int feature : offsets) {
        amounts.merge(
            ofFeature.apply(feature), (1 - wholeShare) * rate * features[feature], Double::sum);
      }
      base += (1 - wholeShare) * start;
    }
    if (wholeShare > 0) {
      Reasons whole = Reasons.of(model.predictor(), imputed().typical(), model.scale(), ofFeature);
      whole
          .all()
          .forEach(
              reason -> amounts.merge(reason.column(), wholeShare * reason.amount(), Double::sum));
      base += wholeShare * whole.basePrice();
    }
    double explained = amounts.values().stream().mapToDouble(Double::doubleValue).sum();
    amounts.merge(Reasons.SIMILAR, price - base - explained, Double::sum);
    return Reasons.of(base, amounts);
  }

  /**
   * Unknown fields with the share of the range's width that each would take off, the largest first.
   */
  List<Gain> gains() {
    if (wholeShare < 0.5) {
      return subset.errorGains();
    }
    Imputation imputation = imputed();
    LogEstimate whole = imputation.pooled(model.range());
    double half = (whole.below() + whole.above()) / 2;
    double imputedShare =
        half > 0 ? Math.min(1, Math.pow(imputation.reach(model.range()) / half, 2)) : 0;
    return subset.varianceGains().stream()
        .map(gain -> new Gain(gain.field(), 1 - Math.sqrt(1 - imputedShare * gain.share())))
        .toList();
  }

  private LogEstimate estimate() {
    if (wholeShare == 0) {
      return regressed();
    }
    LogEstimate whole = imputed().pooled(model.range());
    return wholeShare == 1 ? whole : regressed().towards(whole, wholeShare);
  }

  private LogEstimate regressed() {
    if (regressed == null) {
      LogEstimate plain = subset.regression().estimate(values);
      double offset = Arrays.stream(offsets).mapToDouble(feature -> features[feature]).sum();
      regressed = new LogEstimate(plain.centre() + offset, plain.below(), plain.above());
    }
    return regressed;
  }

  private Imputation imputed() {
    if (imputed == null) {
      imputed = Imputation.of(List.of(copies()), model.predictor(), model.scale()).get(0);
    }
    return imputed;
  }

  private List<double[]> copies() {
    double unknown = subset.unexplainedVariance();
    int draws =
        Imputation.draws(
            wholeShare * wholeShare * unknown / (unknown + Math.pow(model.range().deviation(), 2)),
            model.predictor());
    int[] donors = subset.donors(values, draws);
    return IntStream.range(0, draws)
        .mapToObj(
            draw ->
                Imputation.filled(
                    features,
                    model.reference().features()[donors[draw % donors.length]],
                    unknownFeatures))
        .toList();
  }
}
