package dev.sparkpricing.pipeline.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sparkpricing.pipeline.testing.S3Gateway.Call;
import dev.sparkpricing.pipeline.testing.S3Gateway.Refusal;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Plays STS and the SSO portal on loopback, with keys that last seconds. */
public final class TokenService implements AutoCloseable {
  public static final String ROLE = "arn:aws:iam::000000000000:role/pricing";
  public static final String SSO_TOKEN = "sso-token";

  private static final Duration LIFE = Duration.ofSeconds(6);
  private static final String STS_KEYS =
      """
      <AssumeRoleWithWebIdentityResponse><AssumeRoleWithWebIdentityResult><Credentials>
      <AccessKeyId>role-key</AccessKeyId><SecretAccessKey>role-secret</SecretAccessKey>
      <SessionToken>%s</SessionToken><Expiration>%s</Expiration>
      </Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>
      """;
  private static final String SSO_KEYS =
      """
      {"roleCredentials": {"accessKeyId": "sso-key", "secretAccessKey": "sso-secret",
       "sessionToken": "%s", "expiration": %d}}
      """;

  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  private final Map<String, Keys> issued = new ConcurrentHashMap<>();
  private final List<Keys> used = new CopyOnWriteArrayList<>();
  private final Map<String, Queue<Refusal>> refusals = new ConcurrentHashMap<>();

  /**
   * One set of keys.
   *
   * @param holder the name of the role's session
   */
  public record Keys(String token, String holder, Instant from, Instant until) {
    public void awaitExpiry() throws InterruptedException {
      while (!Instant.now().isAfter(until)) {
        Thread.sleep(50);
      }
    }
  }

  public TokenService() throws IOException {
    server.createContext("/", this::answer);
    server.start();
  }

  /** The variables by which a process, whose home is the folder, finds nothing but this service. */
  public Map<String, String> environment(Path folder) {
    Map<String, String> variables = new HashMap<>();
    for (String service : List.of("STS", "SSO", "SSO_OIDC")) {
      variables.put(
          "AWS_ENDPOINT_URL_" + service, "http://127.0.0.1:" + server.getAddress().getPort());
    }
    variables.putAll(
        Map.of(
            "HOME", folder.toString(), "AWS_REGION", "us-east-1", "SPARK_LOCAL_IP", "127.0.0.1"));
    return variables;
  }

  /** With those of a pod's web identity. */
  public Map<String, String> webIdentity(Path folder, String holder) {
    Map<String, String> variables = environment(folder);
    variables.put(
        "AWS_WEB_IDENTITY_TOKEN_FILE", Jobs.write(folder.resolve("token"), "pod-token").toString());
    variables.put("AWS_ROLE_ARN", ROLE);
    variables.put("AWS_ROLE_SESSION_NAME", holder);
    return variables;
  }

  public void refuseNext(String holder, int requests, int status, String code) {
    for (int i = 0; i < requests; i++) {
      refusals(holder).add(new Refusal(status, code));
    }
  }

  public int refusalsLeft(String holder) {
    return refusals(holder).size();
  }

  public Optional<Keys> keysOf(Call call) {
    return Optional.ofNullable(call.headers().get("x-amz-security-token")).map(issued::get);
  }

  /** The rule of a store that admits only these keys, and only while they last. */
  public Optional<Refusal> check(Call call) {
    Optional<Keys> keys = keysOf(call);
    if (keys.isEmpty()) {
      return Optional.of(new Refusal(403, "InvalidAccessKeyId"));
    }
    if (Instant.now().isAfter(keys.get().until())) {
      return Optional.of(new Refusal(400, "ExpiredToken"));
    }
    used.add(keys.get());
    return Optional.empty();
  }

  /**
   * How often the holder was admitted with keys that were issued after its earlier ones expired.
   */
  public int setsOutlived(String holder) {
    int sets = 0;
    Instant expired = Instant.MIN;
    for (Keys keys : used) {
      if (keys.holder().equals(holder) && keys.from().isAfter(expired)) {
        sets++;
        expired = keys.until();
      }
    }
    return sets - 1;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String holder = form.replaceFirst(".*RoleSessionName=([^&]*).*", "$1");
    Refusal refusal = refusals(holder).poll();
    if (refusal != null) {
      send(
          exchange,
          refusal.status(),
          "<ErrorResponse><Error><Code>%s</Code><Message>pod-token</Message></Error></ErrorResponse>"
              .formatted(refusal.code()));
    } else if (form.contains("WebIdentityToken=pod-token")) {
      Keys keys = issue(holder);
      send(exchange, 200, STS_KEYS.formatted(keys.token(), keys.until()));
    } else if (SSO_TOKEN.equals(exchange.getRequestHeaders().getFirst("x-amz-sso_bearer_token"))) {
      Keys keys = issue("sso");
      send(exchange, 200, SSO_KEYS.formatted(keys.token(), keys.until().toEpochMilli()));
    } else {
      send(exchange, 401, "{}");
    }
  }

  private Queue<Refusal> refusals(String holder) {
    return refusals.computeIfAbsent(holder, unused -> new ConcurrentLinkedQueue<>());
  }

  private Keys issue(String holder) {
    Instant now = Instant.now();
    Keys keys =
        new Keys(
            "session-" + issued.size(), holder, now, now.plus(LIFE).truncatedTo(ChronoUnit.MILLIS));
    issued.put(keys.token(), keys);
    return keys;
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    // A kept connection would wait 40 ms for each answer's second packet.
    exchange.getResponseHeaders().add("Connection", "close");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
