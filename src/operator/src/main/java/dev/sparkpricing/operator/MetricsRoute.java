package dev.sparkpricing.operator;

import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.common.TextFormat;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * Serves /metrics, which promtool passes. /q/metrics also has the libraries' series, some of whose
 * names it does not.
 */
@Singleton
@SuppressWarnings("deprecation") // Quarkus provides only this registry for Prometheus.
final class MetricsRoute {
  void add(@Observes Router router, PrometheusMeterRegistry registry) {
    router
        .get("/metrics")
        .blockingHandler(
            request ->
                request
                    .response()
                    .putHeader("Content-Type", TextFormat.CONTENT_TYPE_004)
                    .end(text(registry.getPrometheusRegistry())));
  }

  private static String text(CollectorRegistry prometheus) {
    StringWriter text = new StringWriter();
    try {
      TextFormat.write004(
          text,
          prometheus.filteredMetricFamilySamples(
              name -> name.startsWith("sparkpricing_") || name.startsWith("jvm_")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
