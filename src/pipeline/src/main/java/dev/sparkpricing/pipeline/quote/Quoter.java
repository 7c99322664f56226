package dev.sparkpricing.pipeline.quote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.model.price.Narrowing;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.Reasons;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.comparables.Comparables;
import dev.sparkpricing.pipeline.comparables.KnownListings;
import dev.sparkpricing.pipeline.predict.RowEncoder;
import dev.sparkpricing.pipeline.publish.ModelFiles;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run's model, held in memory. Any thread may ask it until it is closed. */
public final class Quoter implements AutoCloseable {
  private final ListingReader reader;
  private final RowEncoder encoder;
  private final PriceModel model;
  private final Comparables comparables;
  private final ListingReader comparedReader;
  private final List<String> comparedColumns;
  private final ModelCard card;

  /**
   * Loads it. Only this uses Spark.
   *
   * @throws UserFault if the model is damaged
   */
  public Quoter(StoredRun run, SparkSession spark) {
    SparkSession.setActiveSession(spark);
    PipelineModel stages = ModelFiles.load(run.verifiedModel(null));
    KnownListings known =
        run.holds(run.folder().comparables())
            ? KnownListings.read(run.store(), run.folder())
            : KnownListings.NONE;
    ListingEncoder first = ListingEncoder.of(stages);
    PriceWithRange last = PriceWithRange.of(stages).orElseThrow();
    reader = new ListingReader(first.readers(), last);
    encoder = first.forRows(spark);
    model = last.open();
    model.warmUp();
    Map<String, Double> weights = weights(model.reference());
    comparables = new Comparables(known, weights);
    comparedReader = new ListingReader(known.readers(first.readers()), last);
    comparedColumns = known.columns().stream().map(KnownListings.Heading::name).toList();
    card =
        ModelCard.of(
            run.record(),
            last.range().level(),
            first.readers(),
            new Choices(first.encoder().encodings(), known),
            weights);
  }

  public ModelCard card() {
    return card;
  }

  /** A quote for each listing, with up to so many reasons and comparables. */
  public List<Quote> quote(List<JsonNode> listings, int reasons, int similar) {
    return listings.stream().map(listing -> quote(listing, reasons, similar)).toList();
  }

  /** The price, its range and its warnings alone. */
  public Estimate estimate(JsonNode listing) {
    ListingReader.Read read = reader.read(listing);
    return estimate(read, encoder.encode(read.cells(), read.gaps()));
  }

  @Override
  public void close() {
    model.close();
  }

  private Quote quote(JsonNode asked, int reasons, int similar) {
    ListingReader.Read read = reader.read(asked);
    Listing listing = encoder.encode(read.cells(), read.gaps());
    Estimate estimate = estimate(read, listing);
    Reasons why = reasons == 0 ? null : model.reasons(listing);
    List<Narrowing> narrowing =
        estimate.warnings().isEmpty() ? List.of() : model.wouldNarrow(listing);
    return new Quote(
        estimate.predicted(),
        estimate.low(),
        estimate.high(),
        why == null ? null : why.basePrice(),
        why == null ? null : why.main(reasons),
        similar == 0 ? null : comparables.like(comparable(asked, estimate), similar),
        narrowing.isEmpty() ? null : narrowing,
        estimate.warnings());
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

  private Estimate estimate(ListingReader.Read read, Listing listing) {
    Estimate own = model.estimate(listing);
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
