package dev.sparkpricing.pipeline.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sparkpricing.api.status.Texts;
import java.io.IOException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/** Reads a request's JSON, within the limits that openapi.yaml states. */
final class Bodies {
  static final int MOST_BYTES = 8 << 20;
  static final int MOST_LISTINGS = 1000;
  static final int MOST_FIELDS = 1000;
  static final int LONGEST_VALUE = 100_000;

  private static final int DEEPEST = 8;
  private static final int MOST_TOKENS = 500_000;
  private static final int LONGEST_NAME = 64;
  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(DEEPEST)
                          .maxTokenCount(MOST_TOKENS)
                          .build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Bodies() {}

  static JsonNode object(Request request) {
    try {
      byte[] bytes =
          request.getLength() > MOST_BYTES
              ? null
              : Request.asInputStream(request).readNBytes(MOST_BYTES + 1);
      if (bytes == null || bytes.length > MOST_BYTES) {
        throw tooLarge("The body is over 8 MiB.");
      }
      JsonNode body = JSON.readTree(bytes);
      if (!body.isObject()) {
        throw Refusal.badRequest("The body must be a JSON object; /openapi.json shows its fields.");
      }
      return body;
    } catch (StreamConstraintsException e) {
      throw tooLarge("The JSON is nested too deeply, or has too many or too long values.");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw Refusal.badRequest(
          "The body is not valid JSON%s: %s"
              .formatted(
                  at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr(),
                  Texts.cut(e.getOriginalMessage(), 120)));
    } catch (IOException e) {
      throw Refusal.badRequest(
          "The body could not be read whole. Send it again, as JSON in UTF-8.");
    }
  }

  /** Refuses a listing that no file could have held. */
  static void checkListing(JsonNode listing, String place) {
    if (!listing.isObject()) {
      throw Refusal.badRequest(place + " must be an object, with a field for each column.");
    }
    if (listing.size() > MOST_FIELDS) {
      throw Refusal.badRequest(
          place + " has over " + MOST_FIELDS + " fields. Send only those of /v1/model.");
    }
    listing.forEachEntry(
        (name, value) -> {
          if (value.isObject() || value.valueStream().anyMatch(JsonNode::isContainerNode)) {
            throw Refusal.badRequest(
                place
                    + "."
                    + shown(name)
                    + " must be text, a number, true, false, null or a list of those.");
          }
          if ((value.isArray() ? value.toString() : value.asText()).length() > LONGEST_VALUE) {
            throw tooLarge(place + "." + shown(name) + " is over 100,000 characters long.");
          }
        });
  }

  static Refusal tooLarge(String cause) {
    return new Refusal(HttpStatus.PAYLOAD_TOO_LARGE_413, cause + " Send less at a time.");
  }

  static String shown(String name) {
    return Texts.cut(name, LONGEST_NAME);
  }
}
