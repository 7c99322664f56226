package dev.sparkpricing.pipeline.intake.files;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Input;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The way to the files, for the driver and the executors alike. */
public final class FileAccess implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+]+:/.*", Pattern.DOTALL);

  private final @Nullable SerializableConfiguration hadoop;
  private final Web web;

  /**
   * Hadoop is slow to load and to send to tasks, so it is asked for only if a path needs it.
   *
   * @param allowedHosts the hosts that https:// paths may name, or null for any
   */
  public FileAccess(
      Input input, Supplier<Configuration> hadoop, @Nullable List<String> allowedHosts) {
    boolean needed = input.paths().stream().anyMatch(path -> !isLocal(path) && !Web.serves(path));
    this.hadoop = needed ? new SerializableConfiguration(hadoop.get()) : null;
    this.web = new Web(allowedHosts, input);
  }

  /** Whether the path is on this machine's disk. */
  public static boolean isLocal(String path) {
    return !URL.matcher(path).matches();
  }

  public SourceChannel open(Source source) throws IOException {
    if (Web.serves(source.address())) {
      return web.fetch(source.address());
    }
    if (isLocal(source.address())) {
      return LocalFiles.open(source.address());
    }
    Path path = new Path(source.address());
    return SourceChannel.of(fileSystem(path).open(path), source.size(), source.etag());
  }

  Web web() {
    return web;
  }

  FileSystem fileSystem(Path path) throws IOException {
    return path.getFileSystem(requireNonNull(hadoop).value());
  }
}
