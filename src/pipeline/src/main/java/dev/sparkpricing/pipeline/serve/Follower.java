package dev.sparkpricing.pipeline.serve;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Display;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.quote.ModelCard;
import dev.sparkpricing.pipeline.quote.Quoter;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the current model loaded. A new one takes over only once it has loaded whole. */
public final class Follower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

  /** A model, and how many hold it: its native memory goes with the last of them. */
  private record Shared(Quoter quoter, Presentation presentation, AtomicInteger holders) {
    void release() {
      if (holders.decrementAndGet() == 0) {
        quoter.close();
      }
    }
  }

  private final Store store;
  private final String address;
  private final Display display;
  private final SparkSession spark;
  private final Consumer<String> log;
  private Shared shared;
  private volatile @Nullable String problem;

  /**
   * Loads the first model.
   *
   * @param address an output path, which is followed, or one run's folder
   * @param display overrides that of each run's spec; an empty value stands for none
   */
  public Follower(
      Store store, String address, Display display, SparkSession spark, Consumer<String> log) {
    this.store = store;
    this.address = address;
    this.display = display;
    this.spark = spark;
    this.log = log;
    shared = load();
  }

  /** Does some work on one model, even if another takes over meanwhile. */
  <T> T with(Function<Quoter, T> work) {
    Shared held;
    synchronized (this) {
      held = shared;
      held.holders().incrementAndGet();
    }
    try {
      return work.apply(held.quoter());
    } finally {
      held.release();
    }
  }

  public ModelCard card() {
    return with(Quoter::card);
  }

  synchronized Presentation presentation() {
    return shared.presentation();
  }

  /** Why the model may not be the current one. */
  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** Looks at current.json once. Returns false if something is amiss. */
  public boolean refresh() {
    String before = problem;
    try {
      String wanted =
          store.exists(RunFolder.current(address))
              ? Current.read(store, address).run()
              : StoredRun.find(store, address).record().run();
      if (!wanted.equals(card().run())) {
        swap(load());
        log.accept("Run " + card().run() + " has taken over.");
      }
      problem = null;
      if (before != null) {
        log.accept("The model is the current one again.");
      }
      return true;
    } catch (Exception e) {
      // Exception, since Scala throws checked ones without declaring them.
      String now =
          "Still serving run %s. %s"
              .formatted(
                  card().run(),
                  UserFault.behind(e)
                      .map(Throwable::getMessage)
                      .orElse("The store cannot be read, so a newer model may be waiting there."));
      if (!now.equals(before)) {
        LOG.warn(now, e);
        // The cause names a role, which is not for callers to see.
        log.accept(now + StoreAccess.whyNoKeys(e).map(why -> " " + why).orElse(""));
      }
      problem = now;
      return false;
    }
  }

  @Override
  public synchronized void close() {
    shared.release();
  }

  private Shared load() {
    StoredRun run = StoredRun.find(store, address);
    Quoter quoter = new Quoter(run, spark);
    try {
      return new Shared(
          quoter, Presentation.read(run, quoter.card(), display), new AtomicInteger(1));
    } catch (Exception e) {
      quoter.close();
      throw e;
    }
  }

  private synchronized void swap(Shared next) {
    shared.release();
    shared = next;
  }
}
