package dev.sparkpricing.pipeline.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Written as a string, since Hadoop would take a colon in the name for the end of a scheme. */
  public static Path child(Path folder, String name) {
    return new Path(folder.toString().replaceFirst("/?$", "/") + name);
  }

  /** One spelling for each place: s3a:// for s3://, and a local path with its links followed. */
  public static String real(String address) {
    String shown = display(hadoop(address));
    if (SCHEME.matcher(shown).find()) {
      return shown;
    }
    java.nio.file.Path path = java.nio.file.Path.of(shown).toAbsolutePath();
    java.nio.file.Path existing = path;
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    try {
      return existing.toRealPath().resolve(existing.relativize(path)).toString();
    } catch (IOException pipe) {
      return shown;
    }
  }

  /** Whether the second address is the first, or lies below it. */
  public static boolean contains(String folder, String address) {
    return spellings(folder, address)
        .anyMatch(
            pair -> (pair.getValue() + "/").startsWith(pair.getKey().replaceFirst("/?$", "/")));
  }

  /** Whether reading the first address, which may be a glob, would find the second. */
  public static boolean leadsTo(String glob, String address) {
    return spellings(glob, address).anyMatch(pair -> matches(pair.getKey(), pair.getValue()));
  }

  private static boolean matches(String glob, String address) {
    List<String> patterns = List.of(glob.split("/", 0));
    List<String> names = List.of(address.split("/", 0));
    return patterns.size() <= names.size()
        && IntStream.range(0, patterns.size())
            .allMatch(i -> Globs.matches(patterns.get(i), names.get(i)));
  }

  /** A link can lead into a folder, and also out of one that is read through it. */
  private static Stream<Map.Entry<String, String>> spellings(String first, String second) {
    return Stream.of(
        Map.entry(display(hadoop(first)), display(hadoop(second))),
        Map.entry(real(first), real(second)));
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
