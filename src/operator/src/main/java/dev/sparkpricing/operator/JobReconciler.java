package dev.sparkpricing.operator;

import dev.sparkpricing.operator.cluster.LogContext;
import dev.sparkpricing.operator.observe.Observation;
import dev.sparkpricing.operator.observe.Pods;
import dev.sparkpricing.operator.observe.StoredJob;
import dev.sparkpricing.operator.pods.Naming;
import io.fabric8.kubernetes.api.model.Pod;
import io.javaoperatorsdk.operator.api.config.informer.InformerEventSourceConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.MaxReconciliationInterval;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.InformerEventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.TransformingItemStore;
import io.javaoperatorsdk.operator.processing.retry.GradualRetry;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Calls the loop when a job or one of its drivers changes, and every ten minutes besides. */
@ControllerConfiguration(
    name = "pricingjobs",
    maxReconciliationInterval =
        @MaxReconciliationInterval(
            interval = JobReconciler.LONGEST_PAUSE_MINUTES,
            timeUnit = TimeUnit.MINUTES))
@GradualRetry(maxAttempts = Integer.MAX_VALUE, maxInterval = 60_000)
final class JobReconciler implements Reconciler<StoredJob> {
  static final int LONGEST_PAUSE_MINUTES = 10;

  /** A first listing comes in pages, so that it never needs much more memory than the cache. */
  static final long PAGE = 250;

  private final JobLoop loop;
  private final Watched watched;

  JobReconciler(JobLoop loop, Watched watched) {
    this.loop = loop;
    this.watched = watched;
  }

  @Override
  public List<EventSource<?, StoredJob>> prepareEventSources(
      EventSourceContext<StoredJob> context) {
    watched.follow(() -> context.getPrimaryCache().list());
    InformerEventSourceConfiguration<Pod> drivers =
        InformerEventSourceConfiguration.from(Pod.class, StoredJob.class)
            .withLabelSelector(Naming.ROLE + "=" + Naming.DRIVER)
            .withNamespacesInheritedFromController()
            .withInformerListLimit(PAGE)
            .withItemStore(new TransformingItemStore<>(Pods::essentials))
            .build();
    return List.of(new InformerEventSource<>(drivers, context), new QueueWaker(loop.queue()));
  }

  @Override
  public UpdateControl<StoredJob> reconcile(StoredJob job, Context<StoredJob> context) {
    UpdateControl<StoredJob> control = UpdateControl.noUpdate();
    return LogContext.of(
            job, () -> loop.pass(Observation.of(job, context.getSecondaryResources(Pod.class))))
        .filter(pause -> pause.toMinutes() < LONGEST_PAUSE_MINUTES)
        .map(control::rescheduleAfter)
        .orElse(control);
  }
}
