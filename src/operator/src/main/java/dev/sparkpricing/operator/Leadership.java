package dev.sparkpricing.operator;

import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderCallbacks;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderElectionConfigBuilder;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderElector;
import io.fabric8.kubernetes.client.extended.leaderelection.resourcelock.LeaderElectionRecord;
import io.fabric8.kubernetes.client.extended.leaderelection.resourcelock.LeaseLock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the Lease, and says at once when it no longer does. The library's elector looks at its
 * deadline only between requests, and one request can outlast the Lease.
 */
final class Leadership implements AutoCloseable {
  private static final long WATCHDOG_MILLIS = 100;

  /**
   * The Lease's times.
   *
   * @param duration after which another replica may take a Lease that was not renewed
   * @param renewDeadline after which its holder stops
   * @param retryPeriod between tries to take or renew it
   */
  record Times(Duration duration, Duration renewDeadline, Duration retryPeriod) {
    Times {
      // A Lease stores whole seconds, and the elector adds up to 1.2 periods of jitter.
      if (Duration.ofSeconds(duration.toSeconds()).compareTo(renewDeadline) <= 0
          || retryPeriod.toMillis() < 1
          || renewDeadline.toMillis() <= Math.ceil(retryPeriod.toMillis() * 2.2)) {
        throw new IllegalArgumentException(
            "operator.lease has duration %s, renewDeadline %s and retryPeriod %s. Make duration longer than renewDeadline, and that over 2.2 times retryPeriod."
                .formatted(duration, renewDeadline, retryPeriod));
      }
    }
  }

  private final Times times;
  private final Consumer<String> onLoss;
  private final KubernetesClient impatient;
  private final LeaderElector elector;
  private final CompletableFuture<Boolean> taken = new CompletableFuture<>();
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  private @Nullable CompletableFuture<?> election;
  private volatile long renewedAt;
  private volatile boolean anotherLeads;
  private volatile boolean lost;
  private volatile boolean closed;

  /** The consumer is given the cause, and should end the process. */
  Leadership(
      KubernetesClient client,
      String lease,
      String identity,
      Times times,
      Consumer<String> onLoss) {
    this.times = times;
    this.onLoss = onLoss;
    // Its own event loops, since the watches' are busy for seconds with a large listing. And a
    // request that hangs must leave time for a second try before the deadline.
    impatient =
        new KubernetesClientBuilder()
            .withConfig(
                new ConfigBuilder(client.getConfiguration())
                    .withRequestRetryBackoffLimit(0)
                    .withRequestTimeout((int) times.renewDeadline().toMillis() / 2)
                    .build())
            .build();
    elector =
        impatient
            .leaderElector()
            .withConfig(
                new LeaderElectionConfigBuilder()
                    .withName(lease)
                    .withLock(new TimedLock(client.getNamespace(), lease, identity))
                    .withLeaseDuration(times.duration())
                    .withRenewDeadline(times.renewDeadline())
                    .withRetryPeriod(times.retryPeriod())
                    .withReleaseOnCancel(true)
                    .withLeaderCallbacks(
                        new LeaderCallbacks(
                            () -> {},
                            () -> lose("The Lease " + lease + " is no longer this replica's."),
                            leader -> anotherLeads = !identity.equals(leader)))
                    .build())
            .build();
  }

  /** Runs the task once this replica leads. */
  @SuppressWarnings("FutureReturnValueIgnored")
  synchronized void start(Runnable lead) {
    taken.thenRun(
        () -> {
          // Not at once, since a cold JVM's first request can be slow. Each pass checks anyway.
          threads.scheduleWithFixedDelay(
              this::holds,
              times.renewDeadline().toMillis(),
              WATCHDOG_MILLIS,
              TimeUnit.MILLISECONDS);
          // A leader whose Lease was given away learns of it only at its next renewal.
          threads.schedule(lead, times.retryPeriod().toMillis(), TimeUnit.MILLISECONDS);
        });
    election = elector.start();
  }

  /** Throws unless this replica may write. After a pause, a pass can wake before the watchdog. */
  void confirm() {
    if (!holds()) {
      throw new IllegalStateException("This replica does not hold the Lease");
    }
  }

  boolean standsBy() {
    return anotherLeads && !taken.isDone();
  }

  /** Hands the Lease back, so that the next leader need not wait for it to end. */
  @Override
  public synchronized void close() {
    closed = true;
    threads.shutdownNow();
    if (election != null) {
      election.cancel(true);
    }
    impatient.close();
  }

  private boolean holds() {
    if (taken.isDone() && System.nanoTime() - renewedAt > times.renewDeadline().toNanos()) {
      lose("The Lease was not renewed within " + times.renewDeadline().toMillis() + " ms.");
    }
    return taken.isDone() && !lost && !closed;
  }

  private void lose(String cause) {
    if (taken.isDone() && !lost && !closed) {
      lost = true;
      onLoss.accept(cause);
    }
  }

  /** Counts a renewal from before its request, as the Lease's own time does. */
  private final class TimedLock extends LeaseLock {
    private volatile long askedAt;

    TimedLock(String namespace, String name, String identity) {
      super(namespace, name, identity);
    }

    @Override
    public synchronized LeaderElectionRecord get(KubernetesClient client) {
      askedAt = System.nanoTime();
      return super.get(client);
    }

    @Override
    public synchronized void create(KubernetesClient client, LeaderElectionRecord record) {
      super.create(client, record);
      written(record);
    }

    @Override
    public synchronized void update(KubernetesClient client, LeaderElectionRecord record) {
      super.update(client, record);
      written(record);
    }

    private void written(LeaderElectionRecord record) {
      if (identity().equals(record.getHolderIdentity())) {
        renewedAt = askedAt;
        taken.complete(true);
      }
    }
  }
}
