package dev.sparkpricing.pipeline.intake.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that a path leads to.
 *
 * @param below its path below the folder that was named or the fixed start of the glob, or empty if
 *     the path names the file itself
 * @param modified in milliseconds since 1970; 0 for what has no time, as on the web or a pipe
 */
record Found(String address, String below, long size, @Nullable String etag, long modified) {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** The folder, ending in a slash, before the first wildcard; null if there is no wildcard. */
  static @Nullable String startOfGlob(String path) {
    Matcher wildcard = GLOB.matcher(path);
    return wildcard.find() ? path.substring(0, path.lastIndexOf('/', wildcard.start()) + 1) : null;
  }
}
