package dev.sparkpricing.pipeline.storage;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobPattern;

/** Tells wildcards from names that only look like them, such as a folder called {@code [2024]}. */
public final class Globs {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern SPECIAL = Pattern.compile("[*?\\[\\]{}\\\\]");

  private Globs() {}

  public static boolean hasWildcard(String path) {
    return WILDCARD.matcher(path).find();
  }

  /**
   * The folder, ending in a slash, below which the wildcards begin. A folder that exists is taken
   * as it stands, whatever its name.
   */
  public static String start(String glob, Predicate<String> isFolder) {
    Matcher wildcard = WILDCARD.matcher(glob);
    int from = 0;
    while (wildcard.find(from)) {
      int end = glob.indexOf('/', wildcard.start());
      if (end < 0 || !isFolder.test(glob.substring(0, end))) {
        return glob.substring(0, glob.lastIndexOf('/', wildcard.start()) + 1);
      }
      from = end;
    }
    return glob.substring(0, glob.lastIndexOf('/') + 1);
  }

  /** For Spark's readers, which take every path as a glob. */
  public static String escape(String path) {
    return SPECIAL.matcher(path).replaceAll("\\\\$0");
  }

  /** Whether one name of a glob is this name, or matches it. */
  static boolean matches(String pattern, String name) {
    try {
      return pattern.equals(name) || new GlobPattern(pattern).matches(name);
    } catch (RuntimeException notAGlob) {
      return false;
    }
  }
}
