package dev.sparkpricing.pipeline.serve;

import org.eclipse.jetty.http.HttpStatus;

/** A request that is the caller's fault. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Refusal badRequest(String message) {
    return new Refusal(HttpStatus.BAD_REQUEST_400, message);
  }

  int status() {
    return status;
  }
}
