package dev.sparkpricing.pipeline.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** SeaweedFS on loopback: an S3 server with conditional writes. It admits anyone. */
public record SeaweedFs(Process process, Map<String, Integer> ports) implements AutoCloseable {
  public static final String VARIABLE = "PRICING_TEST_SEAWEEDFS";
  public static final String BUCKET = "races";

  private static final List<String> PARTS = List.of("master", "volume", "filer", "s3");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public static SeaweedFs start(Path folder) throws IOException, InterruptedException {
    Map<String, Integer> ports = freePorts();
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getenv(VARIABLE),
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.peers=none",
                "-master.volumeSizeLimitMB=16",
                "-volume.max=30",
                "-volume.minFreeSpace=1MiB",
                "-filer.localSocket=filer.sock",
                "-s3",
                "-s3.localSocket=s3.sock",
                "-s3.port.iceberg=0",
                "-s3.iam=false"));
    ports.forEach((flag, port) -> command.add("-" + flag + "=" + port));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // It would take its keys and its settings from there.
    builder.environment().clear();
    builder.environment().put("HOME", folder.toString());
    SeaweedFs server = new SeaweedFs(builder.start(), ports);
    for (int tries = 0; tries < 600 && server.process.isAlive(); tries++) {
      if (server.isReady()) {
        return server;
      }
      Thread.sleep(200);
    }
    server.close();
    throw new IllegalStateException("SeaweedFS did not start: " + Files.readString(log));
  }

  public String endpoint() {
    return "http://127.0.0.1:" + ports.get("s3.port");
  }

  /** Writes below the bucket, with no client library in between. */
  public HttpResponse<Void> put(String path, String content, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(endpoint() + "/" + BUCKET + path))
            .PUT(HttpRequest.BodyPublishers.ofString(content));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.discarding());
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    for (String part : PARTS) {
      // No flag moves these.
      Files.deleteIfExists(
          Path.of(
              "/tmp/seaweedfs-%s-grpc-%d.sock".formatted(part, ports.get(part + ".port.grpc"))));
    }
  }

  private boolean isReady() throws InterruptedException {
    try {
      put("", "");
      return put("/ready", "yes").statusCode() == 200;
    } catch (IOException notYet) {
      return false;
    }
  }

  private static Map<String, Integer> freePorts() throws IOException {
    Map<String, Integer> ports = new LinkedHashMap<>();
    List<ServerSocket> held = new ArrayList<>();
    for (String part : PARTS) {
      for (String flag : List.of(".port", ".port.grpc")) {
        ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        held.add(free);
        ports.put(part + flag, free.getLocalPort());
      }
    }
    for (ServerSocket free : held) {
      free.close();
    }
    return ports;
  }
}
