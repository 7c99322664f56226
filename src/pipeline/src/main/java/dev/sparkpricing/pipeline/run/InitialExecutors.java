package dev.sparkpricing.pipeline.run;

import java.util.function.IntSupplier;
import org.apache.spark.SparkConf;

/**
 * Asks for a large input's executors at the start. Spark would wait for a backlog of tasks, and
 * there is none while one task unpacks one file.
 */
final class InitialExecutors {
  private static final String PREFIX = "spark.dynamicAllocation.";

  /** Fewer tasks for a core are done before another pod has started. */
  private static final int TASKS_FOR_A_CORE = 2;

  private InitialExecutors() {}

  /** The tasks of the reading are counted only on a cluster. */
  static SparkConf settings(SparkConf conf, IntSupplier tasks) {
    if (!conf.getBoolean(PREFIX + "enabled", false)) {
      return conf;
    }
    int wanted = tasks.getAsInt() / (TASKS_FOR_A_CORE * conf.getInt("spark.executor.cores", 1));
    int allowed = Math.min(wanted, conf.getInt(PREFIX + "maxExecutors", wanted));
    return conf.clone()
        .set(
            PREFIX + "initialExecutors",
            String.valueOf(Math.max(allowed, conf.getInt(PREFIX + "minExecutors", 0))));
  }
}
