package dev.sparkpricing.pipeline.testing;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Copies of runs that a release stored, for tests that need a model and no training. */
public final class ReleasedRuns {
  private static final Path STORED = Jobs.ROOT.resolve("src/pipeline/src/test/resources/stored/1");

  /** What they were trained on. */
  public static final Path LISTINGS = STORED.resolve("full/listings.csv");

  /** Ten listings that they can price. */
  public static final Path NEW = STORED.resolve("full/new.csv");

  private ReleasedRuns() {}

  /** Copies an output path, with no owner, and returns the folder of its current run. */
  public static Path copy(String name, Jobs jobs) throws IOException {
    FileUtils.copyDirectory(STORED.resolve(name + "/out").toFile(), jobs.output().toFile());
    Files.deleteIfExists(jobs.output().resolve("owner.json"));
    return jobs.output().resolve("runs/" + jobs.current());
  }

  /** The checksum of every file below a folder. */
  public static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Hashing.sha256().hashBytes(Files.readAllBytes(file)).toString());
      }
    }
    return contents;
  }
}
