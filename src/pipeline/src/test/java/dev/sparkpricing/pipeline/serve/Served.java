package dev.sparkpricing.pipeline.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.spec.Display;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback for an output path, and a client for it. */
final class Served implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Follower follower;
  final List<String> log = new CopyOnWriteArrayList<>();
  private final QuoteServer server;

  Served(Path output, String token) {
    this(new Store(SharedSpark.workspace().hadoop()), output.toString(), token);
  }

  Served(Store store, String output, String token) {
    this(store, output, token, Display.UNSET);
  }

  Served(Path output, String token, Display display) {
    this(new Store(SharedSpark.workspace().hadoop()), output.toString(), token, display);
  }

  private Served(Store store, String output, String token, Display display) {
    follower = new Follower(store, output, display, SharedSpark.session(), log::add);
    server = new QuoteServer(follower, new InetSocketAddress("127.0.0.1", 0), token, "test");
  }

  String address() {
    return "http://127.0.0.1:" + server.port();
  }

  /** A GET if there is no body. */
  HttpResponse<String> send(String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address() + path))
            .header("Content-Type", "application/json");
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return HTTP.send(
          (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
              .build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  JsonNode json(String path, String body) {
    HttpResponse<String> response = send(path, body);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    try {
      return Json.MAPPER.readTree(response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The answer for one listing, whose JSON may have single quotes. */
  JsonNode ask(String listing) {
    return json("/v1/quotes", "{\"listings\": [" + listing.replace('\'', '"') + "]}");
  }

  @Override
  public void close() {
    server.close();
    follower.close();
  }
}
