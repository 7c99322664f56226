package dev.sparkpricing.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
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
import java.util.function.Predicate;

/** Passes connections on to a port on loopback, and can hold or cut those that are watches. */
final class Relay implements AutoCloseable {
  /** The first line of each request. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** The answers to these are held back for as long as they match. */
  volatile Predicate<String> holds = request -> false;

  private final ServerSocket server = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
  private final Map<Socket, String> open = new ConcurrentHashMap<>();
  private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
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
      for (int count; (count = api.getInputStream().read(bytes)) > 0; ) {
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
      byte[] bytes = new byte[1 << 16];
      for (int count; (count = client.getInputStream().read(bytes)) > 0; ) {
        String line = new String(bytes, 0, count, UTF_8).lines().findFirst().orElse("");
        if (line.endsWith(" HTTP/1.1")) {
          requests.add(line);
          open.put(client, line);
        }
        api.getOutputStream().write(bytes, 0, count);
      }
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
