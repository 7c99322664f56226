package dev.sparkpricing.pipeline.run;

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

  /** Takes the number of tasks that reading the input is worth. */
  static SparkConf settings(SparkConf conf, int tasks) {
    if (!conf.getBoolean(PREFIX + "enabled", false)) {
      return conf;
    }
    int wanted = tasks / (TASKS_FOR_A_CORE * conf.getInt("spark.executor.cores", 1));
    int allowed = Math.min(wanted, conf.getInt(PREFIX + "maxExecutors", wanted));
    return conf.clone()
        .set(
            PREFIX + "initialExecutors",
            String.valueOf(Math.max(allowed, conf.getInt(PREFIX + "minExecutors", 0))));
  }
}
