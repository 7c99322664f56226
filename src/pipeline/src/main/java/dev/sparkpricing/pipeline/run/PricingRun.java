package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.BatchScoring;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Retention;
import dev.sparkpricing.api.status.ModelVersion;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Task;
import dev.sparkpricing.pipeline.promotion.Promoter;
import dev.sparkpricing.pipeline.publish.NewerFormats;
import dev.sparkpricing.pipeline.publish.Pruner;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.Shelf;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.SparkConf;

/** Runs a job: pin, train, promote, score, prune. Any attempt can safely follow any other. */
public final class PricingRun {
  private final RunRequest request;
  private final PricingJobSpec spec;
  private final Steps steps;
  private final StoreAccess access;
  private final Shelf shelf;
  private final LazySpark spark;
  private final RunWatcher watcher;

  private PricingRun(
      RunRequest request,
      SparkConf conf,
      Function<SparkConf, Workspace> start,
      RunWatcher watcher) {
    this.request = request;
    this.watcher = watcher;
    spec = request.spec();
    steps = new Steps(request);
    access = new StoreAccess(conf);
    shelf = new Shelf(access.store(), spec.output().path());
    spark = new LazySpark(request, conf, start, access.store());
  }

  /**
   * Runs it.
   *
   * @param start starts Spark; it is called only once the spec and the store have passed their
   *     checks, and there is work for it
   * @throws UserFault if the spec or the data is at fault; anything else may be tried again
   */
  public static RunOutcome execute(
      RunRequest request,
      SparkConf conf,
      Function<SparkConf, Workspace> start,
      RunWatcher watcher) {
    try {
      return new PricingRun(request, conf, start, watcher).execute();
    } catch (Exception e) {
      // Exception, since Scala throws checked ones without declaring them.
      Optional<UserFault> fault =
          UserFault.behind(e).or(() -> RefusedSetting.behind(e, request.spec()));
      if (fault.isPresent()) {
        throw fault.get();
      }
      throw e;
    }
  }

  private RunOutcome execute() {
    PathChecks.check(spec, access);
    request.job().check(shelf);
    BatchScoring scoring = spec.scoring();
    InputGuard.check(spec, access);
    if (scoring != null && scoring.model() != null) {
      StoredRun model = StoredRun.find(shelf.store(), scoring.model(), "spec.scoring.model");
      ScoringStage.Receipt receipt = score(scoring, model);
      return new RunOutcome(
          isNew(receipt) ? Reason.SCORED : Reason.UNCHANGED,
          null,
          new FinishedRun(model.folder(), model.record()).model(false),
          receipt.scored(),
          List.of());
    }
    Optional<FinishedRun> latest = publish().map(this::finished);
    Optional<ModelVersion> model = announceModel();
    Optional<ScoringStage.Receipt> receipt =
        scoring == null
            ? Optional.empty()
            : model.map(
                version ->
                    score(
                        scoring, StoredRun.find(shelf.store(), shelf.output(), PathChecks.OUTPUT)));
    return new RunOutcome(
        reason(latest, model, receipt.filter(this::isNew).isPresent()),
        latest.orElse(null),
        model.orElse(null),
        receipt.map(ScoringStage.Receipt::scored).orElse(null),
        prune());
  }

  /** The pin comes first, so that a rollback does not wait for training. */
  private Optional<RunRecord> publish() {
    Promoter promoter = new Promoter(shelf);
    if (!promoter.follows(spec.promotionOrDefault())) {
      access.checkWriting(
          request.folder().path(),
          PathChecks.OUTPUT,
          () -> promoter.applyPin(spec.promotionOrDefault()));
      announceModel();
    }
    if (request.task() == Task.APPLY) {
      return shelf.records().findFirst();
    }
    // A model that this release cannot read is refused before the time to train is spent.
    shelf.current().ifPresent(now -> NewerFormats.refuse(shelf.store(), shelf.folder(now.run())));
    RunRecord record = new TrainingStage(request, steps, access, spark, watcher).run(shelf);
    // Also for an earlier run's record, since its driver may have been stopped just before this.
    promoter.apply(record);
    return Optional.of(record);
  }

  private Optional<ModelVersion> announceModel() {
    Optional<ModelVersion> model =
        shelf
            .current()
            .flatMap(
                current ->
                    shelf
                        .recordOf(current)
                        .map(record -> finished(record).model(current.pinned())));
    model.ifPresent(watcher::modelIs);
    return model;
  }

  private ScoringStage.Receipt score(BatchScoring scoring, StoredRun model) {
    return new ScoringStage(request, scoring, access, spark, watcher).run(shelf, model);
  }

  private List<String> prune() {
    List<String> removed = new ArrayList<>();
    Retention retention = spec.retention();
    if (retention != null) {
      access.checkWriting(
          request.folder().path(),
          "spec.retention",
          () ->
              removed.addAll(
                  new Pruner(shelf, request.job().job()).keep(retention.runs(), Instant.now())));
    }
    return removed;
  }

  private Reason reason(
      Optional<FinishedRun> latest, Optional<ModelVersion> model, boolean scored) {
    if (latest.filter(run -> run.record().run().equals(request.id())).isPresent()) {
      return model.filter(version -> version.run().equals(request.id())).isPresent()
          ? Reason.SUCCEEDED
          : Reason.HELD_BACK;
    }
    if (request.task() == Task.APPLY && spec.promotionOrDefault().pin() != null) {
      return Reason.PINNED;
    }
    return scored
        ? Reason.SCORED
        : request.task() == Task.APPLY ? Reason.APPLIED : Reason.UNCHANGED;
  }

  private boolean isNew(ScoringStage.Receipt receipt) {
    return receipt.run().equals(request.id());
  }

  private FinishedRun finished(RunRecord record) {
    return new FinishedRun(shelf.folder(record.run()), record);
  }
}
