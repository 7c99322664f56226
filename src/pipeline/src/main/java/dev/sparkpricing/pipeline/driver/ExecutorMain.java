package dev.sparkpricing.pipeline.driver;

import dev.sparkpricing.pipeline.session.ProcessUser;
import org.apache.spark.scheduler.cluster.k8s.KubernetesExecutorBackend;

/** Spark's executor, under any UID. */
public final class ExecutorMain {
  private ExecutorMain() {}

  public static void main(String[] args) {
    ProcessUser.ensureName();
    KubernetesExecutorBackend.main(args);
  }
}
