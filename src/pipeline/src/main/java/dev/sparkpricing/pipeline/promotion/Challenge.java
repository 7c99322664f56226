package dev.sparkpricing.pipeline.promotion;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.drift.DataShape;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.drift.DriftFinder;
import dev.sparkpricing.pipeline.judge.Verdict;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.Shelf;
import dev.sparkpricing.pipeline.publish.StoredRun;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers the evidence on a new model against the one in use. */
public record Challenge(Shelf shelf, Contest contest, Verdict verdict, DataShape data) {
  private static final Logger LOG = LoggerFactory.getLogger(Challenge.class);

  public Evidence evidence() {
    Optional<Current> pointer = shelf.current();
    return new Evidence(
        verdict.assessment(),
        contest.spec().trainingOrDefault().metricOrDefault(),
        contest.listings().count(),
        pointer.orElse(null),
        pointer
            .flatMap(shelf::recordOf)
            .map(record -> rival(new StoredRun(shelf.store(), shelf.folder(record.run()), record)))
            .orElse(null));
  }

  private Evidence.Rival rival(StoredRun current) {
    RunRecord record = current.record();
    double baseline = record.baseline().logMae();
    double gain = baseline > 0 ? 1 - record.metrics().logMae() / baseline : 0;
    Drift drift = DriftFinder.between(Shapes.of(current), data);
    try {
      return new Evidence.Rival(
          record.rows().used(),
          gain,
          drift,
          false,
          contest.against(current, verdict.predictions()).orElse(null));
    } catch (UserFault fault) {
      if (fault.reason() != UserFault.Reason.DAMAGED_MODEL) {
        throw fault;
      }
      LOG.warn("{}", fault.getMessage());
      return new Evidence.Rival(record.rows().used(), gain, drift, true, null);
    }
  }
}
