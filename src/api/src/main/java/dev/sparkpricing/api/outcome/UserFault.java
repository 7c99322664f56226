package dev.sparkpricing.api.outcome;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The spec or the data is at fault, so trying again cannot help. The message names the field or
 * column, the cause and the cure, and is shown with no stack trace. It never holds a secret, a
 * personal cell or free text.
 */
public final class UserFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kind of fault, shown as the reason of a condition. */
  public enum Reason {
    INVALID_SPEC,
    BUCKET_NOT_FOUND,
    ACCESS_DENIED,
    INPUT_NOT_FOUND,
    UNREADABLE_INPUT,
    COLUMN_NOT_FOUND,
    TOO_FEW_ROWS,
    NO_FEATURES,
    NO_MODEL_TRAINED,
    MODEL_NOT_FOUND,
    DAMAGED_MODEL,
    NEWER_FORMAT,
    OUTPUT_NOT_WRITABLE,
    OUTPUT_IN_USE;

    /** In the form that Kubernetes uses for reasons, such as BucketNotFound. */
    public String code() {
      return Arrays.stream(name().split("_"))
          .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
          .collect(Collectors.joining());
    }
  }

  private final Reason reason;
  private final String explanation;

  public UserFault(Reason reason, String explanation) {
    super(explanation);
    this.reason = reason;
    this.explanation = explanation;
  }

  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return explanation;
  }

  /** The fault behind an error, which Spark wraps several times when a task throws it. */
  public static Optional<UserFault> behind(Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof UserFault fault) {
        return Optional.of(fault);
      }
    }
    return Optional.empty();
  }
}
