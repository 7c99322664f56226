package dev.sparkpricing.operator.observe;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.Reason;

/** The queue's answer to an attempt that wants to start. */
public sealed interface Turn {
  /** It may start, with this much. */
  record Go(Grant grant) implements Turn {}

  /**
   * It must wait.
   *
   * @param position from 1
   */
  record Wait(int position, Reason reason, String message) implements Turn {}

  /** Its driver does not start, and another run waits for the turn. */
  record GiveUp() implements Turn {}

  /** No wait would help. */
  record Never(Failure failure) implements Turn {}
}
