package dev.sparkpricing.pipeline.cli;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Display;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.run.Release;
import dev.sparkpricing.pipeline.serve.Follower;
import dev.sparkpricing.pipeline.serve.QuoteServer;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Answers quotes over HTTP until it is stopped. */
@Command(
    name = "serve",
    description = "Serves quotes from a model over HTTP, with a page to try them on.",
    footer = "%nIf PRICING_TOKEN is set, callers must send it as a bearer token.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  private static final String TOKEN = "PRICING_TOKEN";
  private static final Duration POLL = Duration.ofSeconds(2);

  /** Each try at a damaged model reads it whole. */
  private static final Duration POLL_AFTER_A_FAULT = Duration.ofSeconds(20);

  /** Hadoop's usual retries would hide an outage for minutes. */
  private static final Map<String, String> IMPATIENT =
      Map.of("spark.hadoop.fs.s3a.retry.limit", "2", "spark.hadoop.fs.s3a.attempts.maximum", "1");

  @Spec private CommandSpec command;
  @Mixin private StoreOptions store;
  @Mixin private DisplayOptions display;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description = "A job's output path, whose current model is followed, or a run's folder.")
  private String model;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "8080",
      description = "0 takes any free one. Default: ${DEFAULT-VALUE}.")
  private int port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "Default: ${DEFAULT-VALUE}, which only this machine can reach.")
  private String host;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 65_535) {
      throw new UserFault(UserFault.Reason.INVALID_SPEC, "--port must be from 0 to 65535.");
    }
    Display chosen = display.checked();
    String token = token();
    String address = store.checkedStore(model, "--model");
    SparkConf conf = store.configuration();
    IMPATIENT.forEach(conf::set);
    Store files = new StoreAccess(conf).store();
    // Before Spark starts, so that a mistyped path is refused at once.
    StoredRun.find(files, address);
    Consumer<String> log = line -> command.commandLine().getErr().println(Terminal.plain(line));
    try (Follower follower = new Follower(files, address, chosen, Sessions.embedded(conf), log);
        QuoteServer server =
            new QuoteServer(
                follower,
                InetSocketAddress.createUnresolved(host, port),
                token,
                Release.version())) {
      command
          .commandLine()
          .getOut()
          .println(
              Terminal.plain(
                  "Serving run %s at http://%s:%d/"
                      .formatted(
                          follower.card().run(),
                          host.contains(":") ? "[" + host + "]" : host,
                          server.port())));
      while (true) {
        Thread.sleep((follower.refresh() ? POLL : POLL_AFTER_A_FAULT).toMillis());
      }
    }
  }

  private static @Nullable String token() {
    String token = System.getenv(TOKEN);
    if (token != null && token.isBlank()) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          TOKEN + " is empty, which would let anyone in. Give it a value, or unset it.");
    }
    return token == null ? null : token.strip();
  }
}
