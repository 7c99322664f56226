package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.store.format.Release;
import dev.sparkpricing.store.result.Execution;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/** Announces and times the steps, and counts the Spark jobs and stages that they run. */
final class Timeline implements AutoCloseable {
  private final Instant started = Instant.now();
  private final SparkContext spark;
  private final Consumer<Step> progress;
  private final Map<Step, Double> seconds = new ConcurrentSkipListMap<>();
  private final ConcurrentTasks background;
  private final AtomicInteger jobs = new AtomicInteger();
  private final AtomicInteger stages = new AtomicInteger();
  private final ExecutorHistory executors;
  private final SparkListener counter =
      new SparkListener() {
        @Override
        public void onJobStart(SparkListenerJobStart job) {
          jobs.incrementAndGet();
        }

        @Override
        public void onStageSubmitted(SparkListenerStageSubmitted stage) {
          stages.incrementAndGet();
        }
      };

  Timeline(SparkSession session, Consumer<Step> progress) {
    this.spark = session.sparkContext();
    this.progress = progress;
    background = new ConcurrentTasks(session);
    spark.addSparkListener(counter);
    executors = ExecutorHistory.follow(spark);
  }

  <T> T run(Step step, Supplier<T> work) {
    progress.accept(step);
    return timed(step, work);
  }

  /** Runs a step while the next ones go on. */
  <T> Future<T> start(Step step, Supplier<T> work) {
    progress.accept(step);
    return ahead(step, work);
  }

  /** Begins a step before it is announced. Its time then counts from here. */
  <T> Future<T> ahead(Step step, Supplier<T> work) {
    return background.start(() -> timed(step, work));
  }

  /** Announces a step that was begun {@link #ahead}, and waits for it. */
  <T> T join(Step step, Future<T> running) {
    progress.accept(step);
    return ConcurrentTasks.await(running);
  }

  /** Begins work that a later step will wait for. */
  <T> Future<T> aside(Supplier<T> work) {
    return aside("background", work);
  }

  /** The same, under a name of its own in the event log. */
  <T> Future<T> aside(String description, Supplier<T> work) {
    return background.start(() -> described(description, work));
  }

  <T> T timed(Step step, Supplier<T> work) {
    long start = System.nanoTime();
    T result = described(step.label(), work);
    seconds.merge(step, Seconds.since(start), (a, b) -> Seconds.rounded(a + b));
    return result;
  }

  /** The Spark UI and the event log show the description with each job. */
  private <T> T described(String description, Supplier<T> work) {
    spark.setJobDescription(description);
    try {
      return work.get();
    } finally {
      spark.setJobDescription(null);
    }
  }

  Execution execution(String plan) {
    try {
      spark.listenerBus().waitUntilEmpty();
    } catch (java.util.concurrent.TimeoutException e) {
      LoggerFactory.getLogger(Timeline.class)
          .warn("The counts of jobs and stages may lack the last few", e);
    }
    Map<String, String> versions =
        new TreeMap<>(
            Map.of(
                "pricing",
                Release.version(),
                "spark",
                spark.version(),
                "java",
                Runtime.version().toString()));
    Map<String, Double> steps = new LinkedHashMap<>();
    seconds.forEach((step, time) -> steps.put(step.label(), time));
    return new Execution(
        started.toString(),
        Instant.now().toString(),
        steps,
        executors.changes(),
        jobs.get(),
        stages.get(),
        plan,
        versions);
  }

  @Override
  public void close() {
    background.close();
    spark.removeSparkListener(counter);
    spark.removeSparkListener(executors);
  }
}
