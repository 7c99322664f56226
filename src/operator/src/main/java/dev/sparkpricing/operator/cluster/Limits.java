package dev.sparkpricing.operator.cluster;

import dev.sparkpricing.operator.share.NamespaceLimits;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads a namespace's quotas and LimitRanges. They are not watched, since they carry no label of
 * ours.
 */
public final class Limits {
  /** Long enough for a burst of jobs to share one reading. */
  private static final Duration FRESH = Duration.ofSeconds(1);

  private record Reading(Instant at, NamespaceLimits limits) {}

  private final KubernetesClient client;
  private final Clock clock;
  private final Map<String, Reading> readings = new ConcurrentHashMap<>();

  public Limits(KubernetesClient client, Clock clock) {
    this.client = client;
    this.clock = clock;
  }

  public NamespaceLimits in(String namespace) {
    readings.values().removeIf(reading -> !clock.instant().isBefore(reading.at().plus(FRESH)));
    return readings.computeIfAbsent(namespace, this::read).limits();
  }

  private Reading read(String namespace) {
    NamespaceLimits limits =
        new NamespaceLimits(
            client.resourceQuotas().inNamespace(namespace).list().getItems(),
            client.limitRanges().inNamespace(namespace).list().getItems());
    return new Reading(clock.instant(), limits);
  }
}
