package dev.sparkpricing.pipeline.driver;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.driver.Launch;
import dev.sparkpricing.api.outcome.Success;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.run.PricingRun;
import dev.sparkpricing.pipeline.run.RunRequest;
import dev.sparkpricing.pipeline.session.ParquetScratch;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.store.format.Owner;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The pipeline on a Spark session whose executors are pods. */
record ClusterRun(Launch launch, PricingJobSpec spec, Map<String, String> environment) {

  Success execute(Tracker tracker) {
    RunRequest request =
        new RunRequest(
            launch.runId(),
            Owner.of(launch.namespace(), launch.jobName()),
            launch.taskOrDefault(),
            spec);
    Function<SparkConf, Workspace> start =
        conf -> {
          SparkSession spark =
              SparkSession.builder()
                  .config(launch.alone() ? Sessions.forOneProcess(conf) : conf)
                  .getOrCreate();
          if (launch.alone()) {
            return new Workspace(spark, Workspace.local(spark).scratch(), allowedHosts());
          }
          tracker.follow(spark.sparkContext());
          return new Workspace(
              spark, new ParquetScratch(spark, request.scratchFolder()), allowedHosts());
        };
    return PricingRun.execute(request, configuration(), start, tracker).success();
  }

  SparkConf configuration() {
    SparkConf conf =
        Sessions.configuration(
            spec.s3OrDefault(), spec.sparkOrDefault().confOrDefault(), environment);
    launch.sparkSettings().forEach(conf::set);
    if (launch.alone()) {
      return conf.set("spark.driver.host", "127.0.0.1")
          .set("spark.driver.bindAddress", "127.0.0.1");
    }
    String address =
        requireNonNull(environment.get(Launch.POD_IP_VARIABLE), Launch.POD_IP_VARIABLE);
    return conf.set("spark.driver.host", address.contains(":") ? "[" + address + "]" : address);
  }

  /** Never null, which would allow every host. */
  List<String> allowedHosts() {
    return Arrays.stream(environment.getOrDefault(Launch.ALLOWED_HOSTS_VARIABLE, "").split(","))
        .map(String::strip)
        .filter(host -> !host.isEmpty())
        .toList();
  }
}
