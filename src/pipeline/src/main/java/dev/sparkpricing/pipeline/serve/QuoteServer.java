package dev.sparkpricing.pipeline.serve;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.outcome.UserFault;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Jetty, listening. */
public final class QuoteServer implements AutoCloseable {
  /** Each may hold a body of the largest size, as bytes and as a tree. */
  private static final int THREADS = 16;

  private static final Duration IDLE = Duration.ofSeconds(30);
  private static final Duration LAST_REQUESTS = Duration.ofSeconds(10);

  private final Server server = new Server(new QueuedThreadPool(THREADS));
  private final ServerConnector connector;

  /**
   * Starts it.
   *
   * @param token absent if anyone who can connect may ask
   */
  public QuoteServer(
      Follower follower, InetSocketAddress address, @Nullable String token, String version) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(address.getHostString());
    connector.setPort(address.getPort());
    connector.setIdleTimeout(IDLE.toMillis());
    ServerMetrics metrics = new ServerMetrics(follower);
    server.addConnector(connector);
    server.setHandler(
        new GracefulHandler(
            new Dispatcher(new Routes(follower, metrics, version).all(), metrics, token)));
    server.setErrorHandler(Dispatcher::handleError);
    server.setStopTimeout(LAST_REQUESTS.toMillis());
    server.setStopAtShutdown(true);
    try {
      connector.open();
    } catch (IOException e) {
      throw (UserFault)
          new UserFault(
                  UserFault.Reason.INVALID_SPEC,
                  "Cannot listen on %s, port %d (%s). Choose another --port or --host."
                      .formatted(
                          address.getHostString(),
                          address.getPort(),
                          requireNonNullElse(e.getCause(), e).getMessage()))
              .initCause(e);
    }
    LifeCycle.start(server);
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Lets the requests that have begun finish. */
  @Override
  public void close() {
    LifeCycle.stop(server);
  }
}
