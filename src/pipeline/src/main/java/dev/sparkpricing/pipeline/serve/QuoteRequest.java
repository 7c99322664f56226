package dev.sparkpricing.pipeline.serve;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.rules.Names;
import dev.sparkpricing.pipeline.scoring.ReasonColumns;
import java.util.List;
import java.util.stream.IntStream;

/** The body of POST /v1/quotes. */
record QuoteRequest(List<JsonNode> listings, int reasons, int comparables) {
  private static final List<String> FIELDS = List.of("listings", "reasons", "comparables");
  private static final int MOST = 20;

  /**
   * A larger batch gets reasons and comparables only by asking, since they take far longer than
   * prices.
   */
  private static final int FEW_LISTINGS = 10;

  private static final int MOST_EXPLAINED = 100;

  static QuoteRequest of(JsonNode body) {
    body.fieldNames()
        .forEachRemaining(
            name -> {
              if (!FIELDS.contains(name)) {
                throw Refusal.badRequest(
                    "There is no field \"%s\".%s A listing goes in a list: {\"listings\": [{...}]}."
                        .formatted(
                            Bodies.shown(name), Names.didYouMean(Bodies.shown(name), FIELDS)));
              }
            });
    JsonNode given = body.path("listings");
    if (!given.isArray() || given.isEmpty()) {
      throw Refusal.badRequest(
          "listings must be a list of at least one listing, as in {\"listings\": [{\"bedrooms\":"
              + " 2}]}.");
    }
    if (given.size() > Bodies.MOST_LISTINGS) {
      throw Bodies.tooLarge(
          "listings has %d items, and the limit is %d."
              .formatted(given.size(), Bodies.MOST_LISTINGS));
    }
    IntStream.range(0, given.size())
        .forEach(i -> Bodies.checkListing(given.get(i), "listings[" + i + "]"));
    int usual = given.size() <= FEW_LISTINGS ? ReasonColumns.MAIN : 0;
    QuoteRequest request =
        new QuoteRequest(
            given.valueStream().toList(),
            count(body, "reasons", usual),
            count(body, "comparables", usual));
    if (request.reasons() > 0 && given.size() > MOST_EXPLAINED) {
      throw Bodies.tooLarge(
          "listings has %d items, and with reasons the limit is %d."
              .formatted(given.size(), MOST_EXPLAINED));
    }
    return request;
  }

  private static int count(JsonNode body, String field, int otherwise) {
    JsonNode value = body.get(field);
    if (value != null
        && !(value.canConvertToExactIntegral()
            && value.asDouble() >= 0
            && value.asDouble() <= MOST)) {
      throw Refusal.badRequest("%s must be a whole number from 0 to %d.".formatted(field, MOST));
    }
    return value == null ? otherwise : value.asInt();
  }
}
