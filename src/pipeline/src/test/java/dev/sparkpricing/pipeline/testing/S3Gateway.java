package dev.sparkpricing.pipeline.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** Stands before an S3Proxy that admits anyone, and lets a test refuse or change each request. */
public final class S3Gateway {
  private static final Set<String> NOT_PASSED_ON =
      Set.of(
          "host",
          "connection",
          "content-length",
          "date",
          "expect",
          "transfer-encoding",
          "x-amz-security-token");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
  private final S3Server behind;
  private volatile Rule rule = call -> Optional.empty();

  /**
   * A request.
   *
   * @param headers by their names in lower case; a rule may change them
   */
  public record Call(String method, String path, Map<String, String> headers) {
    public boolean writes(String file) {
      return method.equals("PUT") && path.endsWith(file);
    }
  }

  /** An error as S3 gives it. */
  public record Refusal(int status, String code) {}

  /** Empty to pass the request on. */
  @FunctionalInterface
  public interface Rule {
    Optional<Refusal> on(Call call) throws InterruptedException;
  }

  public S3Gateway(Path folder) throws Exception {
    behind = S3Server.start(folder, "none");
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done)
              throws IOException, InterruptedException {
            response.write(true, ByteBuffer.wrap(answer(request, response)), done);
            return true;
          }
        });
    server.start();
  }

  public String endpoint() {
    return "http://127.0.0.1:" + ((ServerConnector) server.getConnectors()[0]).getLocalPort();
  }

  /** The store with no rule before it. */
  public S3Server direct() {
    return behind;
  }

  public S3Server ruled() {
    return new S3Server(behind.process(), behind.buckets(), endpoint());
  }

  public void follow(Rule next) {
    rule = next;
  }

  public void passAll() {
    rule = call -> Optional.empty();
  }

  public void stop() throws Exception {
    try (behind) {
      server.stop();
    }
  }

  private byte[] answer(Request request, Response response)
      throws IOException, InterruptedException {
    Call call =
        new Call(request.getMethod(), request.getHttpURI().getPath(), new ConcurrentHashMap<>());
    request
        .getHeaders()
        .forEach(each -> call.headers().put(each.getLowerCaseName(), each.getValue()));
    byte[] body = Content.Source.asInputStream(request).readAllBytes();
    Optional<Refusal> refusal = rule.on(call);
    if (refusal.isPresent()) {
      response.setStatus(refusal.get().status());
      return "<Error><Code>%s</Code><Message>the server's own words</Message></Error>"
          .formatted(refusal.get().code())
          .getBytes(UTF_8);
    }
    HttpRequest.Builder onward =
        HttpRequest.newBuilder(URI.create(behind.endpoint() + request.getHttpURI().getPathQuery()))
            .method(call.method(), HttpRequest.BodyPublishers.ofByteArray(body));
    call.headers().keySet().removeAll(NOT_PASSED_ON);
    call.headers().forEach(onward::header);
    HttpResponse<byte[]> answer = send(onward.build());
    response.setStatus(answer.statusCode());
    answer
        .headers()
        .map()
        .forEach(
            (name, values) -> {
              String lower = name.toLowerCase(Locale.ROOT);
              if (lower.equals("content-length") || !NOT_PASSED_ON.contains(lower)) {
                response.getHeaders().put(name, values.get(0));
              }
            });
    return answer.body();
  }

  /** S3Proxy closes some connections without saying so. */
  private HttpResponse<byte[]> send(HttpRequest request) throws IOException, InterruptedException {
    for (int tries = 1; ; tries++) {
      try {
        return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
      } catch (IOException e) {
        if (tries == 5) {
          throw e;
        }
      }
    }
  }
}
