package dev.sparkpricing.pipeline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.spec.Display;
import dev.sparkpricing.pipeline.quote.ModelCard;
import dev.sparkpricing.pipeline.quote.Quote;
import dev.sparkpricing.pipeline.quote.Quoter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/** All that the server answers. openapi.yaml describes the same. */
record Routes(Follower follower, ServerMetrics metrics, String version) {
  private static final List<String> SCRIPTS =
      List.of(
          "quote.js",
          "answer.js",
          "api.js",
          "combobox.js",
          "controls.js",
          "elements.js",
          "form.js",
          "listing.js",
          "map.js",
          "numbers.js",
          "place.js");

  /**
   * The answer to POST /v1/quotes.
   *
   * @param model the run whose model gave all of them
   * @param problem why that may not be the current one
   */
  record Quotes(String model, @Nullable String problem, List<Quote> quotes) {}

  /** The answer to GET /v1/model. */
  record Model(@JsonUnwrapped ModelCard card, Display display, @Nullable String problem) {}

  List<Route> all() {
    List<Route> routes =
        new ArrayList<>(
            List.of(
                Route.guarded(
                    "POST",
                    "/v1/quotes",
                    (request, path) -> quotes(QuoteRequest.of(Bodies.object(request)))),
                Route.guarded("GET", "/v1/model", (request, path) -> model()),
                Route.guarded(
                    "GET", "/v1/areas", (request, path) -> follower.presentation().areas()),
                Route.open(
                    "/metrics",
                    () ->
                        new Route.Answer(
                            "text/plain; version=0.0.4; charset=utf-8", metrics.scrape())),
                // It listens only once a model is loaded, and an old model still answers.
                fixed("/v2/health/live", Route.Answer.json(Map.of("live", true))),
                fixed("/v2/health/ready", Route.Answer.json(Map.of("ready", true))),
                fixed(
                    "/v2",
                    Route.Answer.json(
                        Map.of(
                            "name", "spark-pricing", "version", version, "extensions", List.of()))),
                fixed("/openapi.json", Route.Answer.json(openApi())),
                fixed("/", new Route.Answer("text/html; charset=utf-8", resource("index.html"))),
                fixed(
                    "/quote.css",
                    new Route.Answer("text/css; charset=utf-8", resource("quote.css")))));
    for (String script : SCRIPTS) {
      routes.add(
          fixed(
              "/" + script, new Route.Answer("text/javascript; charset=utf-8", resource(script))));
    }
    for (String model : List.of("/v2/models/{name}", "/v2/models/{name}/versions/{version}")) {
      routes.add(
          Route.guarded(
              "GET",
              model,
              (request, path) -> named(path, quoter -> Inference.metadata(quoter.card()))));
      routes.add(
          Route.guarded(
              "GET",
              model + "/ready",
              (request, path) ->
                  named(path, quoter -> Map.of("name", quoter.card().job(), "ready", true))));
      routes.add(
          Route.guarded(
              "POST", model + "/infer", (request, path) -> infer(Bodies.object(request), path)));
    }
    return routes;
  }

  private Model model() {
    Presentation shown = follower.presentation();
    return new Model(shown.card(), shown.display(), follower.problem().orElse(null));
  }

  private Quotes quotes(QuoteRequest request) {
    Quotes answer =
        follower.with(
            model ->
                new Quotes(
                    model.card().run(),
                    follower.problem().orElse(null),
                    model.quote(request.listings(), request.reasons(), request.comparables())));
    metrics.quoted(answer.quotes());
    return answer;
  }

  private Object infer(JsonNode body, Map<String, String> path) {
    return named(path, quoter -> Inference.infer(quoter, body));
  }

  private Object named(Map<String, String> path, Function<Quoter, Object> work) {
    return follower.with(
        quoter -> {
          Inference.check(quoter.card(), path);
          return work.apply(quoter);
        });
  }

  private static Route fixed(String path, Route.Answer answer) {
    return Route.open(path, () -> answer);
  }

  private static Object openApi() {
    // SnakeYAML, since Jackson's reader does not follow anchors.
    return new Yaml().load(resource("openapi.yaml"));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Routes.class.getResourceAsStream("/serve/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
