package dev.sparkpricing.pipeline.train;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Features;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.prices.MarketSpreads;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Trains one model for several markets. It learns relative prices from all of them, so that a small
 * market borrows strength from the rest, and answers in each one's money.
 */
public record MarketTrainer(Trainer trainer) implements Trainer {

  /** The same models' prices in money. The first extra of an example is its market's number. */
  private record InMoney(OutOfFold relative, Markets markets) implements OutOfFold {
    @Override
    public List<Optional<Estimate>> estimates(List<Example> rows, int fold) {
      List<Optional<Estimate>> estimates = relative.estimates(rows, fold);
      return IntStream.range(0, rows.size())
          .mapToObj(
              row ->
                  estimates
                      .get(row)
                      .map(own -> own.in(markets.all().get((int) rows.get(row).extras()[0]))))
          .toList();
    }
  }

  @Override
  public FeatureChoice features(Listings listings, Features spec) {
    Markets relative = marketsOf(listings).relative();
    FeatureChoice own = trainer.features(listings.relative(), spec);
    return new FeatureChoice(
        own.encoder().with(List.of(relative)),
        all -> own.relearn().apply(all.relative()).with(List.of(relative)),
        own.report(),
        own.backtest(),
        own.warnings());
  }

  @Override
  public Map<String, String> reservedColumns(Listings listings) {
    return trainer.reservedColumns(listings);
  }

  @Override
  public Trained run(Listings listings, CrossFitted encoder) {
    Listings relative = listings.relative();
    Trained own = trainer.run(relative, encoder);
    Markets markets = calibrate(relative.withoutTest(), encoder, own);
    return new Trained(
        PriceWithRange.inMarkets(own.model(), markets),
        own.algorithm(),
        own.predicts(),
        own.scale(),
        own.range(),
        own.report(),
        new InMoney(own.outOfFold(), markets),
        (all, relearned) -> {
          Refit.Result again = own.refit().on(all.relative(), relearned);
          return new Refit.Result(PriceWithRange.inMarkets(again.model(), markets), again.rows());
        },
        own.warnings());
  }

  /** Sizes each market's ranges by its errors out of fold. */
  private static Markets calibrate(Listings training, CrossFitted encoder, Trained trained) {
    List<Example> examples =
        Examples.fetch(
            training, encoder, List.of(training.market()), Examples.MAX_DRIVER_CELLS / 2);
    DoubleStream.Builder scores = DoubleStream.builder();
    IntStream.Builder numbers = IntStream.builder();
    examples.stream()
        .collect(Collectors.groupingBy(Example::fold))
        .forEach(
            (fold, rows) -> {
              Iterator<Optional<Estimate>> estimates =
                  trained.outOfFold().estimates(rows, fold).iterator();
              for (Example row : rows) {
                estimates
                    .next()
                    .ifPresent(
                        own -> {
                          scores.add(
                              MarketSpreads.score(
                                  row.price(), own.predicted(), own.low(), own.high()));
                          numbers.add((int) row.extras()[0]);
                        });
              }
            });
    Markets markets = marketsOf(training);
    double[] spreads =
        MarketSpreads.learn(
            scores.build().toArray(),
            numbers.build().toArray(),
            markets.all().size(),
            trained.range().level());
    return new Markets(
        markets.column(),
        IntStream.range(0, spreads.length)
            .mapToObj(i -> markets.all().get(i).withSpread(spreads[i]))
            .toList());
  }

  private static Markets marketsOf(Listings listings) {
    return requireNonNull(listings.catalog().markets());
  }
}
