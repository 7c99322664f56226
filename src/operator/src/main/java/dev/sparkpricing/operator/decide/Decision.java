package dev.sparkpricing.operator.decide;

import dev.sparkpricing.api.status.PricingJobStatus;
import dev.sparkpricing.api.status.Run;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a job, in the order of the fields.
 *
 * @param retire an attempt that has just ended, whose executors and instructions go. This comes
 *     first, because nothing remembers the attempt once the status is written
 * @param status the status that the job should have
 * @param deleteDrivers the driver pods to delete
 * @param next what the attempt in {@code status} needs
 * @param lookAgainIn when to decide again even if nothing changes
 */
public record Decision(
    @Nullable Run retire,
    PricingJobStatus status,
    List<String> deleteDrivers,
    Next next,
    @Nullable Duration lookAgainIn) {

  /** How an attempt gets to its driver. */
  public enum Next {
    NOTHING,
    /** Ask the queue, and decide again with its answer. */
    ASK_FOR_TURN,
    START_DRIVER,
    /** Lift the operator's scheduling gate from the driver. */
    UNGATE_DRIVER
  }

  /** Whether it does more than write status. */
  public boolean touchesPods() {
    return retire != null || next != Next.NOTHING || !deleteDrivers.isEmpty();
  }
}
