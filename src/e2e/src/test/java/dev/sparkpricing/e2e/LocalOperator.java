package dev.sparkpricing.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The operator as a process here, in place of the cluster's and with its rights. A test can set it
 * up anew in seconds, kill it outright, and come between it and the API server.
 */
final class LocalOperator implements AutoCloseable {
  final Relay relay;

  private final Listener proxy;
  private final List<String> command;
  private Listener process;

  /** Settings are as in max-runs=2. */
  LocalOperator(List<Tenant> tenants, String... settings) throws IOException {
    Cluster.stopOperator();
    proxy =
        Listener.start(
            List.of(
                "kubectl",
                "proxy",
                "--address=127.0.0.1",
                "--port=0",
                "--as=" + Cluster.OPERATOR_ACCOUNT));
    relay = new Relay(proxy.port());
    command =
        new ArrayList<>(
            List.of(
                "env",
                "HOSTNAME=local-" + UUID.randomUUID(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx280m",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=0",
                "-Dkubernetes.auth.tryKubeConfig=false",
                "-Dkubernetes.master=http://127.0.0.1:" + relay.port(),
                "-Dkubernetes.namespace=" + Cluster.SYSTEM.namespace(),
                "-Dpricing.image=" + Cluster.SPARK_IMAGE,
                "-Dpricing.retry-backoff=1s",
                "-Dpricing.namespaces="
                    + tenants.stream().map(Tenant::namespace).collect(Collectors.joining(","))));
    Stream.of(settings).forEach(setting -> command.add("-Dpricing." + setting));
    command.addAll(
        List.of(
            "-jar",
            Command.ROOT.resolve("src/operator/target/quarkus-app/quarkus-run.jar").toString()));
    start();
  }

  /** Without a Lease, it returns once the watches are open. */
  void start() {
    process = Listener.start(command);
  }

  void kill() {
    process.close();
  }

  boolean leads() {
    try (InputStream metrics =
        URI.create("http://127.0.0.1:" + process.port() + "/metrics").toURL().openStream()) {
      return new String(metrics.readAllBytes(), UTF_8).contains("sparkpricing_leader 1.0");
    } catch (IOException exited) {
      return false;
    }
  }

  boolean isAlive() {
    return process.process().isAlive();
  }

  @Override
  public void close() throws IOException {
    kill();
    relay.close();
    proxy.close();
  }
}
