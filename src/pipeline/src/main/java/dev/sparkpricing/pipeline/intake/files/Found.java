package dev.sparkpricing.pipeline.intake.files;

import org.jspecify.annotations.Nullable;

/**
 * A file that a path leads to.
 *
 * @param below its path below the folder that was named or the fixed start of the glob, or empty if
 *     the path names the file itself
 * @param modified in milliseconds since 1970; 0 for what has no time, as on the web or a pipe
 */
record Found(String address, String below, long size, @Nullable String etag, long modified) {}
