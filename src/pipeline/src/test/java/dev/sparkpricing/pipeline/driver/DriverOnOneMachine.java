package dev.sparkpricing.pipeline.driver;

import dev.sparkpricing.api.driver.Launch;
import dev.sparkpricing.api.rules.JobReader;
import java.util.Map;

/**
 * A driver whose executor is another JVM. Its arguments are the spec and the JVM's options file.
 */
final class DriverOnOneMachine {
  private DriverOnOneMachine() {}

  public static void main(String[] arguments) {
    // Not in the launch, where a master named local... says that there are no executors.
    System.setProperty("spark.master", "local-cluster[1,1,1024]");
    Map<String, String> settings =
        Map.of(
            "spark.executor.extraClassPath",
            System.getProperty("java.class.path"),
            "spark.executor.extraJavaOptions",
            "@" + arguments[1] + " -XX:TieredStopAtLevel=1",
            "spark.executorEnv.AWS_ROLE_SESSION_NAME",
            "executor",
            // A task that fails for its keys must not be saved by its next try.
            "spark.task.maxFailures",
            "1");
    int code = 1;
    try {
      new ClusterRun(
              new Launch("run", "test", "team", null, settings, 600),
              JobReader.readSpec(arguments[0]),
              Map.of(Launch.POD_IP_VARIABLE, "127.0.0.1"))
          .execute(new Tracker());
      code = 0;
    } catch (Exception e) {
      System.err.println(new Failures(Map.of()).stackTrace(e));
    } finally {
      System.exit(code);
    }
  }
}
