package dev.sparkpricing.operator.decide;

import dev.sparkpricing.api.status.PastRun;
import dev.sparkpricing.api.status.Phase;
import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.operator.observe.StoredJob;
import java.util.ArrayList;
import java.util.List;

/** Something that is worth a Kubernetes Event. */
public record Notice(String reason, String message) {
  private static final String OUTPUT_SHARED = "OutputShared";

  /** One for each change of reason or attempt, and one for a run that gave way to another. */
  public static List<Notice> between(PricingJobStatus before, PricingJobStatus after) {
    String id = after.run() == null ? "" : after.run().id();
    List<Notice> notices = new ArrayList<>();
    for (PastRun past : after.endedSince(before)) {
      if (!past.id().equals(id)) {
        notices.add(
            new Notice(
                past.reason(),
                "Run %s has ended, and the spec has changed since it began.".formatted(past.id())));
      }
    }
    Standing standing = Standing.in(after);
    boolean sameAttempt = driver(before).equals(driver(after));
    if (sameAttempt && before.phase() == Phase.SUSPENDED && after.phase() != Phase.SUSPENDED) {
      notices.add(new Notice("Resumed", "spec.suspend is false again, and no run is due."));
    } else if (!sameAttempt || !Standing.in(before).reason().equals(standing.reason())) {
      notices.add(new Notice(standing.reason(), standing.message()));
    } else if (before.phase() != Phase.FAILED && after.phase() == Phase.FAILED) {
      notices.add(new Notice(standing.reason(), "Gave up waiting. " + standing.message()));
    }
    return notices;
  }

  /** For a job whose output path another has tried to use. */
  public static Notice outputShared(StoredJob intruder) {
    return new Notice(
        OUTPUT_SHARED,
        "The job %s/%s has the same output.path. It was refused, and has changed nothing there. Give each job its own path."
            .formatted(intruder.getMetadata().getNamespace(), intruder.getMetadata().getName()));
  }

  public boolean isWarning() {
    return reason.equals(Reason.HELD_BACK.code())
        || !(Reason.isNormal(reason) || reason.equals("Resumed"));
  }

  private static String driver(PricingJobStatus status) {
    return status.run() == null ? "" : status.run().driverPod();
  }
}
