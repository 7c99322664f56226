package dev.sparkpricing.operator;

import dev.sparkpricing.operator.monitor.JobMetrics;
import dev.sparkpricing.operator.monitor.RunMetrics;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.settings.Installation;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderCallbacks;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.api.config.LeaderElectionConfigurationBuilder;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Starts and stops the watches with the application, and answers its probes. */
@Singleton
@SuppressWarnings("deprecation") // Quarkus provides only this registry for Prometheus.
final class Lifecycle {
  /** More would only queue at the API server. */
  private static final int PASSES_AT_ONCE = 16;

  private final Operator operator;

  Lifecycle(KubernetesClient client, OperatorConfig config, PrometheusMeterRegistry registry) {
    Watched watched = new Watched();
    registry.getPrometheusRegistry().register(new JobMetrics(watched, Clock.systemUTC()));
    operator =
        operator(
            client,
            config.installation(),
            registry,
            watched,
            config.namespaces().orElse(List.of()),
            config.lease());
  }

  static Operator operator(
      KubernetesClient client,
      Installation installation,
      MeterRegistry registry,
      Watched watched,
      List<String> namespaces,
      Optional<String> lease) {
    RunMetrics metrics = new RunMetrics(registry);
    metrics.watch(() -> watched.get().map(StoredJob::statusOrDefault), watched::leads);
    watched.lead(lease.isEmpty());
    Operator operator =
        new Operator(
            settings -> {
              settings
                  .withKubernetesClient(client)
                  .withCloseClientOnStop(false)
                  .withConcurrentReconciliationThreads(PASSES_AT_ONCE)
                  .withReconciliationTerminationTimeout(Duration.ofSeconds(10));
              lease.ifPresent(
                  name ->
                      settings.withLeaderElectionConfiguration(
                          LeaderElectionConfigurationBuilder.aLeaderElectionConfiguration(name)
                              .withLeaderCallbacks(
                                  new LeaderCallbacks(
                                      () -> watched.lead(true),
                                      () -> watched.lead(false),
                                      leader -> {}))
                              .build()));
            });
    operator.register(
        new JobReconciler(
            new JobLoop(client, installation, Clock.systemUTC(), metrics, watched), watched),
        controller -> {
          controller.withInformerListLimit(JobReconciler.PAGE);
          if (!namespaces.isEmpty()) {
            controller.settingNamespaces(Set.copyOf(namespaces));
          }
        });
    return operator;
  }

  void start(@Observes StartupEvent event) {
    operator.start();
  }

  void stop(@Observes ShutdownEvent event) {
    operator.stop();
  }

  /** An operator whose watch stays broken is deaf, and is better restarted. */
  @Produces
  @Singleton
  @Liveness
  HealthCheck watches() {
    return () ->
        HealthCheckResponse.named("watches")
            .status(operator.getRuntimeInfo().allEventSourcesAreHealthy())
            .build();
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck started() {
    return () ->
        HealthCheckResponse.named("started").status(operator.getRuntimeInfo().isStarted()).build();
  }
}
