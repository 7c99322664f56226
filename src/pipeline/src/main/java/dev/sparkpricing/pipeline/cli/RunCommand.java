package dev.sparkpricing.pipeline.cli;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.PricingJob;
import dev.sparkpricing.api.outcome.RunIds;
import dev.sparkpricing.api.outcome.Success;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.rules.Timetable;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.pipeline.promotion.Promoter;
import dev.sparkpricing.pipeline.publish.Owner;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.Shelf;
import dev.sparkpricing.pipeline.publish.StoredSpec;
import dev.sparkpricing.pipeline.run.PricingRun;
import dev.sparkpricing.pipeline.run.RunOutcome;
import dev.sparkpricing.pipeline.run.RunRequest;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a PricingJob with no cluster. */
@Command(name = "run", description = "Runs a PricingJob here, on embedded Spark.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "JOB.yaml",
      description = "The job, or a run's spec.yaml. Plain paths in it are relative to this file.")
  private Path file;

  @Option(names = "--json", description = "Print result.json in place of the summary.")
  private boolean json;

  @Option(
      names = "--if-changed",
      description = "Do nothing if the inputs and the spec are those of the latest run.")
  private boolean ifChanged;

  @Override
  public void run() {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    StoredSpec job = job(folder);
    PricingJobSpec spec = job.spec().withPaths(path -> Addresses.resolve(path, folder));
    if (spec.schedule() != null) {
      // Not used here, but a cluster would refuse a wrong one.
      Timetable.check(spec.schedule());
    }
    SparkConf conf =
        Sessions.configuration(spec.s3OrDefault(), spec.sparkOrDefault().confOrDefault());
    RunRequest request =
        new RunRequest(RunIds.next(Clock.systemUTC()), job.job(), task(spec, conf), spec);
    RunOutcome outcome;
    try (ProgressBar progress =
        new ProgressBar(command.commandLine().getErr(), Terminal.showsProgress())) {
      outcome =
          PricingRun.execute(
              request,
              conf,
              settings -> Workspace.local(Sessions.embedded(settings)),
              progress::accept);
    }
    Success success = outcome.success();
    Object asJson = success.trained() ? requireNonNull(outcome.latest()).record() : success;
    command
        .commandLine()
        .getOut()
        .println(
            json
                ? new String(Json.bytes(asJson), StandardCharsets.UTF_8).strip()
                : Summary.of(outcome, spec.output().path()));
  }

  /** As on a cluster, a new pin trains nothing, and later runs train only on something new. */
  private Task task(PricingJobSpec spec, SparkConf conf) {
    if (spec.promotionOrDefault().pin() == null || !Addresses.isStore(spec.output().path())) {
      return ifChanged ? Task.TRAIN_IF_CHANGED : Task.TRAIN;
    }
    StoreAccess access = new StoreAccess(conf);
    access.checkBucket(spec.output().path(), "spec.output.path");
    return new Promoter(new Shelf(access.store(), spec.output().path()))
            .follows(spec.promotionOrDefault())
        ? Task.TRAIN_IF_CHANGED
        : Task.APPLY;
  }

  private StoredSpec job(Path folder) {
    String text = manifest();
    Optional<StoredSpec> stored = StoredSpec.read(text, () -> recordedJob(folder));
    if (stored.isEmpty()) {
      PricingJob job = JobReader.read(text);
      Owner owner = Owner.of(job.getMetadata().getNamespace(), job.getMetadata().getName());
      return new StoredSpec(owner, job.getSpec(), List.of());
    }
    if (!stored.get().leftOut().isEmpty()) {
      command
          .commandLine()
          .getErr()
          .println(
              Terminal.plain(
                  "Warning: this spec was stored without %s. If the run needs any of that, add it to a copy."
                      .formatted(String.join("; ", stored.get().leftOut()))));
    }
    return stored.get();
  }

  private static Optional<String> recordedJob(Path folder) {
    Store store = new Store(new Configuration());
    RunFolder run = new RunFolder(Addresses.hadoop(folder.toString()));
    return store.exists(run.result())
        ? Optional.ofNullable(RunRecord.read(store, run).job())
        : Optional.empty();
  }

  private String manifest() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          file
              + (Files.isRegularFile(file) ? " cannot be read as UTF-8 text." : " is not a file.")
              + " Give a PricingJob's YAML file; \"pricing init\" writes one for your data.");
    }
  }
}
