package dev.sparkpricing.pipeline.serve;

import dev.sparkpricing.pipeline.storage.Json;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.jetty.http.pathmap.UriTemplatePathSpec;
import org.eclipse.jetty.server.Request;

/**
 * One thing that the server answers.
 *
 * @param guarded whether it needs the token, if there is one
 * @param answer from the request and the variables of its path
 */
record Route(
    String method,
    UriTemplatePathSpec path,
    boolean guarded,
    BiFunction<Request, Map<String, String>, Route.Answer> answer) {
  /** A body. */
  record Answer(String type, String text) {
    static Answer json(Object value) {
      return new Answer("application/json", Json.compact(value));
    }
  }

  static Route open(String path, Supplier<Answer> answer) {
    return new Route(
        "GET", new UriTemplatePathSpec(path), false, (request, variables) -> answer.get());
  }

  static Route guarded(
      String method, String path, BiFunction<Request, Map<String, String>, Object> json) {
    return new Route(method, new UriTemplatePathSpec(path), true, json.andThen(Answer::json));
  }
}
