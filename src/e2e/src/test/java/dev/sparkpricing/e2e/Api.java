package dev.sparkpricing.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The API server through kubectl's proxy on loopback, for tests that ask it too often for kubectl.
 */
final class Api {
  static final Listener PROXY =
      Listener.start(List.of("kubectl", "proxy", "--address=127.0.0.1", "--port=0"));
  static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Api() {}

  /** A missing node if there is no such object. */
  static JsonNode get(String path) {
    return send("GET", path, "application/json", "");
  }

  static JsonNode create(String path, String yaml) {
    return send("POST", path, "application/yaml", yaml);
  }

  static void patch(String path, String yaml) {
    send("PATCH", path, "application/merge-patch+json", Kubectl.parse(yaml).toString());
  }

  static void delete(String path) {
    send("DELETE", path, "application/json", "");
  }

  /** Every change to a kind, until the stream is closed. */
  static Stream<String> watch(String path) throws IOException, InterruptedException {
    return HTTP.send(
            HttpRequest.newBuilder(address(path + "?watch=true")).build(),
            HttpResponse.BodyHandlers.ofLines())
        .body();
  }

  private static JsonNode send(String method, String path, String type, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(address(path))
            .timeout(Duration.ofMinutes(1))
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() == 404 && !method.equals("POST")) {
        return JSON.missingNode();
      }
      assertThat(response.statusCode())
          .as("%s %s: %s", method, path, response.body())
          .isLessThan(300);
      return JSON.readTree(response.body());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(method + " " + path, e);
    }
  }

  private static URI address(String path) {
    return URI.create("http://127.0.0.1:" + PROXY.port() + path);
  }
}
