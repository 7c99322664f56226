package dev.sparkpricing.pipeline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a request's route, checks its token, and words every failure as JSON. */
final class Dispatcher extends Handler.Abstract {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final String BEARER = "Bearer ";

  private final List<Route> routes;
  private final ServerMetrics metrics;
  private final @Nullable String token;

  Dispatcher(List<Route> routes, ServerMetrics metrics, @Nullable String token) {
    this.routes = routes;
    this.metrics = metrics;
    this.token = token;
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) {
    long start = System.nanoTime();
    String path = Request.getPathInContext(request);
    Optional<Route> route = routes.stream().filter(each -> each.path().matches(path)).findFirst();
    Route.Answer answer;
    try {
      Route found =
          route.orElseThrow(
              () ->
                  new Refusal(
                      HttpStatus.NOT_FOUND_404,
                      "There is no such path; /openapi.json lists them."));
      admit(found, request, response);
      answer = found.answer().apply(request, found.path().getPathParams(path));
      response.setStatus(HttpStatus.OK_200);
    } catch (Refusal refusal) {
      response.setStatus(refusal.status());
      answer = error(String.valueOf(refusal.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("A request failed", e);
      response.setStatus(HttpStatus.INTERNAL_SERVER_ERROR_500);
      answer = error("The server failed. Its log has the details.");
    }
    metrics.answered(
        route.map(found -> found.path().getDeclaration()).orElse("other"),
        response.getStatus(),
        System.nanoTime() - start);
    return send(answer, response, done);
  }

  /** For a request that Jetty itself refuses. */
  static boolean handleError(Request request, Response response, Callback done) {
    return send(
        error(String.valueOf(request.getAttribute(ErrorHandler.ERROR_MESSAGE))), response, done);
  }

  private void admit(Route route, Request request, Response response) {
    if (!route.method().equals(request.getMethod().equals("HEAD") ? "GET" : request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, route.method());
      throw new Refusal(
          HttpStatus.METHOD_NOT_ALLOWED_405, "This path takes " + route.method() + ".");
    }
    String given = requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), "");
    if (route.guarded()
        && token != null
        && !(given.regionMatches(true, 0, BEARER, 0, BEARER.length())
            && MessageDigest.isEqual(
                given.substring(BEARER.length()).getBytes(UTF_8), token.getBytes(UTF_8)))) {
      response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, BEARER.strip());
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401,
          "The token is missing or wrong. Send it in the header \"Authorization: Bearer ...\".");
    }
  }

  private static Route.Answer error(String message) {
    return Route.Answer.json(Map.of("error", message));
  }

  private static boolean send(Route.Answer answer, Response response, Callback done) {
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, answer.type())
        .put("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
        .put("X-Content-Type-Options", "nosniff");
    Content.Sink.write(response, true, answer.text(), done);
    return true;
  }
}
