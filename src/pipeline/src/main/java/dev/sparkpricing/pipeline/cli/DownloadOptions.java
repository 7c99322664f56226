package dev.sparkpricing.pipeline.cli;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.schema.Formats;
import dev.sparkpricing.api.spec.Input;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bound on downloads, for the commands that read files and have no spec. */
final class DownloadOptions {
  @Option(
      names = "--max-download",
      paramLabel = "SIZE",
      description = "The largest https:// file to fetch, such as 10Gi (input.maxDownload).")
  private @Nullable String bound;

  Input applyTo(Input input) {
    if (bound == null) {
      return input;
    }
    if (!bound.matches(Formats.MEMORY)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC, "--max-download must be " + Formats.MEMORY_IN_WORDS + ".");
    }
    return input.withMaxDownload(bound);
  }
}
