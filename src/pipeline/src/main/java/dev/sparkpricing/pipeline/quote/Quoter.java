package dev.sparkpricing.pipeline.quote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import dev.sparkpricing.model.price.Derivation;
import dev.sparkpricing.pipeline.comparables.Comparables;
import dev.sparkpricing.pipeline.comparables.KnownListings;
import dev.sparkpricing.pipeline.predict.Pricer;
import dev.sparkpricing.pipeline.predict.Reasons;
import dev.sparkpricing.pipeline.predict.RowEncoder;
import dev.sparkpricing.pipeline.publish.ModelFiles;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;

/** One run's model, held in memory. Any thread may ask it until it is closed. */
public final class Quoter implements AutoCloseable {
  /** The known listings whose reasons tell how much each column weighs. */
  private static final int WEIGHED_ROWS = 20;

  /** A column with this share of the weight is missed. */
  private static final double WEIGHTY = 0.1;

  private static final int MOST_NAMED = 10;

  private final ListingEncoder stage;
  private final ListingReader reader;
  private final RowEncoder encoder;
  private final Pricer pricer;
  private final Comparables comparables;
  private final ModelCard card;
  private final List<String> weighty;

  /**
   * Loads it. Only this uses Spark.
   *
   * @throws UserFault if the model is damaged
   */
  public Quoter(StoredRun run, SparkSession spark) {
    SparkSession.setActiveSession(spark);
    PipelineModel model = ModelFiles.load(run.verifiedModel(null));
    KnownListings known =
        run.holds(run.folder().comparables())
            ? KnownListings.read(run.store(), run.folder())
            : KnownListings.NONE;
    stage = ListingEncoder.of(model);
    reader = new ListingReader(stage.readers(), run.record());
    encoder = new RowEncoder(stage, spark);
    pricer = new Pricer(model.stages());
    Map<String, Double> weights = weights(known);
    comparables = new Comparables(known, weights);
    card =
        ModelCard.of(
            run.record(),
            ((PriceWithRange) model.stages()[2]).range().level(),
            stage.readers(),
            new Choices(stage.encoder().encodings(), known),
            weights);
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    // A run that kept no listings has no weights, and then any field may matter.
    weighty =
        card.fields().stream()
            .map(ModelCard.Field::name)
            .filter(column -> total == 0 || weights.getOrDefault(column, 0.0) > WEIGHTY * total)
            .toList();
  }

  public ModelCard card() {
    return card;
  }

  /** A quote for each listing, with up to so many reasons and comparables. */
  public List<Quote> quote(List<JsonNode> listings, int reasons, int similar) {
    List<ListingReader.Read> read = listings.stream().map(reader::read).toList();
    List<RowEncoder.Encoded> encoded =
        read.stream().map(listing -> encode(listing.cells())).toList();
    List<double[]> rows = encoded.stream().map(RowEncoder.Encoded::features).toList();
    List<Pricer.Price> prices = pricer.prices(rows);
    List<Reasons> why = reasons == 0 ? null : pricer.reasons(rows);
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Pricer.Price price = prices.get(i);
      quotes.add(
          new Quote(
              price.predicted(),
              price.low(),
              price.high(),
              why == null ? null : why.get(i).basePrice(),
              why == null ? null : why.get(i).main(reasons),
              similar == 0 ? null : comparables.like(read.get(i).cells(), similar),
              warnings(read.get(i), encoded.get(i), price)));
    }
    return quotes;
  }

  @Override
  public void close() {
    pricer.close();
  }

  private RowEncoder.Encoded encode(Map<String, Object> cells) {
    return encoder.encode(
        stage.readers().stream().map(column -> cells.get(column.name())).toArray());
  }

  private List<Quote.Warning> warnings(
      ListingReader.Read read, RowEncoder.Encoded encoded, Pricer.Price price) {
    List<Quote.Warning> warnings = new ArrayList<>(read.warnings());
    encoded
        .unseen()
        .forEach(
            column ->
                warnings.add(
                    new Quote.Warning(
                        "UnseenCategory",
                        column,
                        "Training saw this value too seldom or never, so it counts as blank.")));
    if (read.cells().isEmpty()) {
      warnings.add(
          new Quote.Warning(
              "NothingKnown",
              null,
              "The listing has none of the model's fields, so this price is not about it."));
    } else {
      List<String> missing =
          weighty.stream().filter(column -> !read.cells().containsKey(column)).toList();
      if (!missing.isEmpty()) {
        warnings.add(
            new Quote.Warning(
                "MissingFields",
                null,
                "The price is less sure without "
                    + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                    + (missing.size() > MOST_NAMED
                        ? " and " + (missing.size() - MOST_NAMED) + " more"
                        : "")
                    + ". A blank may count as having none."));
      }
    }
    if (pricer.isAtLimit(price)) {
      warnings.add(
          new Quote.Warning(
              "PriceAtLimit",
              null,
              "The price was held at half the lowest or twice the highest training price."));
    }
    return warnings;
  }

  /** By input column. A derived column's weight goes to those that it is made from. */
  private Map<String, Double> weights(KnownListings known) {
    Map<String, Double> weights = new HashMap<>();
    Map<String, List<String>> parts = new HashMap<>();
    stage
        .encoder()
        .encodings()
        .forEach(encoding -> parts.put(String.join(" and ", encoding.reads()), encoding.reads()));
    for (int row = 0; row < Math.min(WEIGHED_ROWS, known.rows().size()); row++) {
      for (Reasons.Reason reason :
          pricer.reasons(List.of(encode(known.listing(row)).features())).get(0).all()) {
        share(
            weights,
            Math.abs(reason.percent()),
            parts.getOrDefault(reason.column(), List.of(reason.column())));
      }
    }
    for (Derivation step : Lists.reverse(stage.derivations())) {
      share(weights, requireNonNullElse(weights.remove(step.column()), 0.0), step.reads());
    }
    return weights;
  }

  private static void share(Map<String, Double> weights, double weight, List<String> columns) {
    columns.forEach(column -> weights.merge(column, weight / columns.size(), Double::sum));
  }
}
