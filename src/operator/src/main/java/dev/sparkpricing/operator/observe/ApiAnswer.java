package dev.sparkpricing.operator.observe;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.status.Reason;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What came back in place of a created object.
 *
 * @param code the HTTP status; 0 or less if none came
 */
public record ApiAnswer(int code, @Nullable String message) {
  /** The request was not carried out, and that is no fault of the job's. */
  private static final Set<Integer> TURNED_AWAY = Set.of(401, 429);

  /** A timeout, and a conflict, which may be with the very pod that was asked for. */
  private static final Set<Integer> UNCLEAR = Set.of(408, 409);

  /** For the Secret or the ConfigMap. No pod was asked for, whatever became of them. */
  public Failure toMount() {
    return isRefusal()
        ? Obstacles.refusal(requireNonNullElse(message, "HTTP " + code))
        : Failure.of(
            Reason.API_UNAVAILABLE,
            "The API server did not take the request for the driver %s. It is made again shortly. If this lasts, tell the cluster's administrator."
                .formatted(quote()));
  }

  public Failure toPod() {
    return isRefusal() || TURNED_AWAY.contains(code)
        ? toMount()
        : Failure.of(
            Reason.DRIVER_UNCONFIRMED,
            "The API server did not say whether it created the driver %s. If this lasts, have the cluster's administrator check it and its admission webhooks."
                .formatted(quote()));
  }

  private boolean isRefusal() {
    return code >= 400 && code < 500 && !TURNED_AWAY.contains(code) && !UNCLEAR.contains(code);
  }

  private String quote() {
    return Obstacles.quote(code > 0 ? "HTTP " + code : "No answer", message);
  }
}
