package dev.sparkpricing.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes requests on to a port on loopback, and can hold, fail or change them. */
final class Relay implements AutoCloseable {
  private static final Pattern LENGTH = Pattern.compile("(?i)\r\ncontent-length: *(\\d+)");

  /** What becomes of a request. */
  enum Fate {
    PASSED,
    TOO_MANY_REQUESTS,
    UNAVAILABLE,
    /** It is carried out, and its connection is then cut. */
    ANSWER_LOST
  }

  /** The first line of each request. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** The answers to these are held back for as long as they match. */
  volatile Predicate<String> holds = request -> false;

  volatile Function<String, Fate> fates = request -> Fate.PASSED;

  /** Changes a request's body, as an admission webhook would. */
  volatile BinaryOperator<String> edits = (request, body) -> body;

  private final ServerSocket server = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
  private final Map<Socket, String> open = new ConcurrentHashMap<>();
  private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
  private final Set<Socket> doomed = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Relay(int target) throws IOException {
    threads.submit(
        () -> {
          while (true) {
            Socket client = server.accept();
            threads.submit(() -> pass(client, target));
          }
        });
  }

  int port() {
    return server.getLocalPort();
  }

  void cutWatches() throws IOException {
    for (Socket watch : watches()) {
      watch.close();
    }
  }

  /** The watches that are open now stay open, and never say another word. */
  void stallWatches() {
    stalled.addAll(watches());
  }

  private List<Socket> watches() {
    return open.keySet().stream()
        .filter(socket -> open.getOrDefault(socket, "").contains("watch=true"))
        .toList();
  }

  private Void pass(Socket client, int target) throws IOException, InterruptedException {
    try (client;
        Socket api = new Socket(InetAddress.getLoopbackAddress(), target)) {
      client.setTcpNoDelay(true);
      api.setTcpNoDelay(true);
      threads.submit(() -> ask(client, api));
      byte[] bytes = new byte[1 << 16];
      for (int count; (count = api.getInputStream().read(bytes)) > 0 && !doomed.remove(client); ) {
        while (stalled.contains(client) || holds.test(open.get(client))) {
          Thread.sleep(50);
        }
        client.getOutputStream().write(bytes, 0, count);
      }
      return null;
    } finally {
      open.remove(client);
    }
  }

  private Void ask(Socket client, Socket api) throws IOException {
    try (api) {
      InputStream in = new BufferedInputStream(client.getInputStream());
      for (String head; !(head = head(in)).isEmpty(); ) {
        String line = head.lines().findFirst().orElseThrow();
        requests.add(line);
        open.put(client, line);
        Matcher length = LENGTH.matcher(head);
        String request = head;
        if (length.find()) {
          byte[] sent = in.readNBytes(Integer.parseInt(length.group(1)));
          String body = edits.apply(line, new String(sent, ISO_8859_1));
          request = length.replaceFirst("\r\ncontent-length: " + body.length()) + body;
        }
        deliver(fates.apply(line), request, client, api);
        if (line.contains("watch=true")) {
          // A WebSocket from here on.
          in.transferTo(api.getOutputStream());
        }
      }
      return null;
    }
  }

  private void deliver(Fate fate, String request, Socket client, Socket api) throws IOException {
    if (fate == Fate.TOO_MANY_REQUESTS || fate == Fate.UNAVAILABLE) {
      String answer =
          "HTTP/1.1 %d Busy\r\nretry-after: 1\r\ncontent-length: 0\r\nconnection: close\r\n\r\n"
              .formatted(fate == Fate.UNAVAILABLE ? 503 : 429);
      client.getOutputStream().write(answer.getBytes(ISO_8859_1));
      client.close();
      return;
    }
    if (fate == Fate.ANSWER_LOST) {
      doomed.add(client);
    }
    api.getOutputStream().write(request.getBytes(ISO_8859_1));
  }

  /** Up to its blank line; empty at the end of the connection. */
  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        return "";
      }
      head.append((char) next);
    }
    return head.toString();
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
