package dev.sparkpricing.serving.quote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.price.Appraisal;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.model.price.Narrowing;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.Reasons;
import dev.sparkpricing.model.price.RowEncoder;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.model.prices.Market;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.serving.comparables.Comparables;
import dev.sparkpricing.store.format.KnownListings;
import dev.sparkpricing.store.models.AsOf;
import dev.sparkpricing.store.models.LoadedModel;
import dev.sparkpricing.store.models.PriceModelReader;
import dev.sparkpricing.store.models.SparkSupport;
import dev.sparkpricing.store.registry.StoredRun;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run's model, held in memory. Thread-safe. */
public final class Quoter {
  private final ListingReader reader;
  private final List<String> fields;
  private final RowEncoder encoder;
  private final PriceModel model;

  /** By market, or under empty text for a model that has none. */
  private final LoadingCache<String, Comparables> comparables;

  /** The column of the markets, if a step derives it. A caller may then name the market itself. */
  private final Optional<String> derivedMarket;

  private final ListingReader comparedReader;
  private final List<String> comparedColumns;
  private final ModelCard card;

  /**
   * Loads the run's model.
   *
   * @throws UserFault if the model is damaged
   */
  public Quoter(StoredRun run, SparkSupport spark) {
    LoadedModel loaded = PriceModelReader.read(run, spark);
    KnownListings known =
        run.holds(run.folder().comparables())
            ? KnownListings.read(run.store(), run.folder())
            : KnownListings.NONE;
    List<ColumnReader> readers = loaded.parts().lineage().readers();
    List<String> trained = loaded.parts().reference().columns();
    fields = readers.stream().map(ColumnReader::name).toList();
    encoder = loaded.rows();
    Optional<String> market = encoder.encoder().markets().map(Markets::column);
    derivedMarket = market.filter(column -> !fields.contains(column));
    reader =
        new ListingReader(
            readers, Stream.concat(trained.stream(), derivedMarket.stream()).toList());
    model = new PriceModel(loaded.parts());
    Map<String, Double> weights = weights(model.reference());
    comparables =
        CacheBuilder.newBuilder()
            .build(
                CacheLoader.from(
                    name ->
                        new Comparables(name.isEmpty() ? known : known.inMarket(name), weights)));
    if (market.isEmpty()) {
      comparables.refresh("");
    }
    comparedReader = new ListingReader(known.readers(readers), trained);
    comparedColumns = known.columns().stream().map(KnownListings.Heading::name).toList();
    card =
        ModelCards.of(
            run.record(),
            loaded.parts().range().level(),
            readers,
            new Choices(encoder.encoder().encodings(), known),
            weights,
            market);
  }

  public ModelCard card() {
    return card;
  }

  /**
   * A quote for each listing, with up to so many reasons and comparables.
   *
   * @throws UserFault if there is a date, and the model has no price index
   */
  public List<Quote> quote(List<JsonNode> listings, int reasons, int similar, @Nullable AsOf asOf) {
    return listings.stream().map(listing -> quote(listing, reasons, similar, asOf)).toList();
  }

  /** The price, its range and its warnings alone. */
  public Estimate estimate(JsonNode listing) {
    ListingReader.Read read = reader.read(listing);
    return withUnknownFields(model.estimate(encode(listing, read)), read);
  }

  private Quote quote(JsonNode asked, int reasons, int similar, @Nullable AsOf asOf) {
    ListingReader.Read read = reader.read(asked);
    if (asOf != null) {
      int field = fields.indexOf(asOf.columnOf(encoder.encoder()));
      read.cells()[field] = asOf.date();
      read.gaps()[field] = Gap.NONE;
    }
    Listing listing = encode(asked, read);
    Optional<String> market = model.marketOf(listing).map(Market::name);
    Appraisal appraisal = model.appraise(listing, reasons > 0);
    Estimate estimate = withUnknownFields(appraisal.estimate(), read);
    Reasons why = appraisal.reasons();
    List<Narrowing> narrowing = appraisal.wouldNarrow();
    return new Quote(
        estimate.predicted(),
        estimate.low(),
        estimate.high(),
        market.orElse(null),
        why == null ? null : why.basePrice(),
        why == null ? null : why.main(reasons),
        similar == 0
            ? null
            : comparables
                .getUnchecked(market.orElse(""))
                .like(comparable(asked, estimate), similar),
        narrowing.isEmpty() ? null : narrowing,
        estimate.warnings());
  }

  private Listing encode(JsonNode asked, ListingReader.Read read) {
    Listing listing = encoder.encode(read.cells(), read.gaps());
    return derivedMarket
        .flatMap(column -> ColumnNames.find(column, Lists.newArrayList(asked.fieldNames())))
        .map(asked::get)
        .filter(JsonNode::isTextual)
        .map(name -> listing.inMarket(name.asText().strip()))
        .orElse(listing);
  }

  /** No home is like a value that is far outside the data, so it is not matched on. */
  private @Nullable Object[] comparable(JsonNode asked, Estimate estimate) {
    @Nullable Object[] cells = comparedReader.read(asked).cells();
    for (Warning warning : estimate.warnings()) {
      int column = comparedColumns.indexOf(requireNonNullElse(warning.field(), ""));
      if (warning.code() == Warning.Code.OUTSIDE_TRAINING_DATA && column >= 0) {
        cells[column] = null;
      }
    }
    return cells;
  }

  private static Estimate withUnknownFields(Estimate own, ListingReader.Read read) {
    return new Estimate(
        own.predicted(),
        own.low(),
        own.high(),
        Stream.concat(read.unknownFields().stream(), own.warnings().stream()).toList());
  }

  /** By field, how far it usually moves the log price. */
  private static Map<String, Double> weights(ReferenceSet reference) {
    return IntStream.range(0, reference.fields().size())
        .boxed()
        .collect(
            Collectors.toMap(
                field -> reference.fields().get(field).name(),
                field -> Math.sqrt(reference.importances()[field])));
  }
}
