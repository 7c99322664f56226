package dev.sparkpricing.pipeline.serve;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.pipeline.quote.ModelCard;
import dev.sparkpricing.pipeline.quote.Quoter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * The Open Inference Protocol, with a tensor for each column. The model is the job, and its version
 * the run.
 */
final class Inference {
  private static final String WARNINGS = "warnings";
  private static final List<String> OUTPUTS = List.of("predicted", "low", "high", WARNINGS);

  /** One tensor, or its description. */
  record Tensor(String name, String datatype, List<Integer> shape, @Nullable List<Object> data) {}

  /** The answer about a model. */
  record Metadata(
      String name,
      List<String> versions,
      String platform,
      List<Tensor> inputs,
      List<Tensor> outputs) {}

  /** The answer to a request for inference. */
  record Answer(
      @JsonProperty("model_name") String name,
      @JsonProperty("model_version") String version,
      @Nullable String id,
      List<Tensor> outputs) {}

  private Inference() {}

  /** Refuses a name or a version that is not the one being served. */
  static void check(ModelCard card, Map<String, String> path) {
    if (!card.job().equals(path.get("name"))
        || !card.run().equals(path.getOrDefault("version", card.run()))) {
      throw new Refusal(
          HttpStatus.NOT_FOUND_404,
          "This server has only the model %s, in version %s.".formatted(card.job(), card.run()));
    }
  }

  static Metadata metadata(ModelCard card) {
    return new Metadata(
        card.job(),
        List.of(card.run()),
        "spark-pricing",
        card.fields().stream()
            .map(field -> new Tensor(field.name(), datatype(field.type()), List.of(-1), null))
            .toList(),
        OUTPUTS.stream().map(name -> new Tensor(name, datatype(name), List.of(-1), null)).toList());
  }

  static Answer infer(Quoter model, JsonNode body) {
    JsonNode asked = body.path("outputs");
    List<String> wanted =
        asked.isMissingNode() || (asked.isArray() && asked.isEmpty())
            ? OUTPUTS
            : asked.valueStream().map(output -> output.path("name").asText()).toList();
    if (wanted.isEmpty() || !OUTPUTS.containsAll(wanted)) {
      throw Refusal.badRequest(
          "outputs must be a list of objects, each with one of the names " + OUTPUTS + ".");
    }
    if (body.has("id") && !body.get("id").isTextual()) {
      throw Refusal.badRequest("id must be text.");
    }
    List<Estimate> quotes = listings(body.path("inputs")).stream().map(model::estimate).toList();
    List<Function<Estimate, Object>> values =
        List.of(
            Estimate::predicted,
            Estimate::low,
            Estimate::high,
            estimate -> Warning.codes(estimate.warnings().stream().map(Warning::code)));
    return new Answer(
        model.card().job(),
        model.card().run(),
        body.path("id").textValue(),
        wanted.stream()
            .distinct()
            .map(
                name ->
                    new Tensor(
                        name,
                        datatype(name),
                        List.of(quotes.size()),
                        quotes.stream().map(values.get(OUTPUTS.indexOf(name))).toList()))
            .toList());
  }

  private static List<JsonNode> listings(JsonNode inputs) {
    if (!inputs.isArray() || inputs.isEmpty()) {
      throw Refusal.badRequest("inputs must be a list, with a tensor for each column.");
    }
    List<JsonNode> listings = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      List<JsonNode> cells = cells(inputs.get(i), "inputs[" + i + "]");
      if (i > 0 && cells.size() != listings.size()) {
        throw Refusal.badRequest(
            "inputs[%d] has %d values, and inputs[0] has %d. Give each a value for every listing."
                .formatted(i, cells.size(), listings.size()));
      }
      for (int row = 0; row < cells.size(); row++) {
        if (i == 0) {
          listings.add(JsonNodeFactory.instance.objectNode());
        }
        ((ObjectNode) listings.get(row)).set(inputs.get(i).get("name").asText(), cells.get(row));
      }
    }
    listings.forEach(listing -> Bodies.checkListing(listing, "inputs"));
    return listings;
  }

  private static List<JsonNode> cells(JsonNode tensor, String place) {
    JsonNode shape = tensor.path("shape");
    JsonNode data = tensor.path("data");
    if (!tensor.path("name").isTextual()
        || !tensor.path("datatype").isTextual()
        || !data.isArray()
        || data.isEmpty()) {
      throw Refusal.badRequest(place + " needs a name, a datatype, a shape and a list of data.");
    }
    if (data.size() > Bodies.MOST_LISTINGS) {
      throw Bodies.tooLarge(
          "%s has %d values, and the limit is %d."
              .formatted(place, data.size(), Bodies.MOST_LISTINGS));
    }
    if (!List.of("[" + data.size() + "]", "[" + data.size() + ",1]").contains(shape.toString())) {
      throw Refusal.badRequest(
          "%s.shape must be [%d] or [%<d, 1], to fit its data.".formatted(place, data.size()));
    }
    return data.valueStream()
        .map(cell -> shape.size() == 2 && cell.isArray() && cell.size() == 1 ? cell.get(0) : cell)
        .toList();
  }

  private static String datatype(ColumnType type) {
    return type == ColumnType.NUMBER ? "FP64" : type == ColumnType.BOOLEAN ? "BOOL" : "BYTES";
  }

  private static String datatype(String output) {
    return output.equals(WARNINGS) ? "BYTES" : "FP64";
  }
}
