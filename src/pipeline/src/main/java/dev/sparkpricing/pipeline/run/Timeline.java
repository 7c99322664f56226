package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.pipeline.publish.Execution;
import dev.sparkpricing.pipeline.session.Seconds;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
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
  private final Map<String, Double> seconds = new LinkedHashMap<>();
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
    spark.addSparkListener(counter);
    executors = ExecutorHistory.follow(spark);
  }

  <T> T run(Step step, Supplier<T> work) {
    progress.accept(step);
    long start = System.nanoTime();
    T result = work.get();
    seconds.put(step.label(), Seconds.since(start));
    return result;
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
    return new Execution(
        started.toString(),
        Instant.now().toString(),
        new LinkedHashMap<>(seconds),
        executors.changes(),
        jobs.get(),
        stages.get(),
        plan,
        versions);
  }

  @Override
  public void close() {
    spark.removeSparkListener(counter);
    spark.removeSparkListener(executors);
  }
}
