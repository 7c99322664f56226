package dev.sparkpricing.pipeline.storage;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** Turns the paths that users write into ones that Hadoop reads, and back. */
public final class Addresses {
  private static final Pattern SCHEME = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*://|^file:/");

  private Addresses() {}

  /** An absolute address; a plain path is taken from the given folder. */
  public static String resolve(String path, java.nio.file.Path folder) {
    return SCHEME.matcher(path).find()
        ? path
        : folder.toAbsolutePath().resolve(path).normalize().toString();
  }

  public static Path hadoop(String address) {
    return new Path(address.replaceFirst("^s3://", "s3a://"));
  }

  public static boolean isS3(String address) {
    return address.startsWith("s3://") || address.startsWith("s3a://");
  }

  /** Whether it is on S3 or a local disk, and not on the web. */
  public static boolean isStore(String address) {
    return isS3(address) || address.startsWith("file:") || !SCHEME.matcher(address).find();
  }

  /** Whether the second address is the first, or lies below it. */
  public static boolean contains(String folder, String address) {
    return (display(hadoop(address)) + "/")
        .startsWith(display(hadoop(folder)).replaceFirst("/?$", "/"));
  }

  /** Whether reading the first address, which may be a glob, would find the second. */
  public static boolean leadsTo(String glob, String address) {
    List<String> patterns = List.of(display(hadoop(glob)).split("/", 0));
    List<String> names = List.of(display(hadoop(address)).split("/", 0));
    try {
      return contains(glob, address)
          || (patterns.size() <= names.size()
              && IntStream.range(0, patterns.size())
                  .allMatch(
                      i ->
                          new org.apache.hadoop.fs.GlobPattern(patterns.get(i))
                              .matches(names.get(i))));
    } catch (RuntimeException notAGlob) {
      return false;
    }
  }

  /** For people: from the working folder, if it lies below that. */
  public static String near(Path path) {
    String here = java.nio.file.Path.of("").toAbsolutePath() + "/";
    return display(path).startsWith(here) ? display(path).substring(here.length()) : display(path);
  }

  public static String display(Path path) {
    return path.toString().replaceFirst("^file:", "");
  }
}
