package dev.sparkpricing.pipeline.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.s3a.RemoteFileChangedException;

/** Files that a reader sees whole or not at all. */
public final class Store {
  private static final int MOST_READS = 20;

  private final Configuration hadoop;

  public Store(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  /** Fills a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Decides on a file's next content. It is asked again if another writer came first. */
  @FunctionalInterface
  public interface Change {
    /**
     * Empty to leave the file as it is.
     *
     * @param stored empty if there is no file; it may be this change's own write, whose answer was
     *     lost
     */
    Optional<byte[]> of(Optional<byte[]> stored);
  }

  /** Keeps the path, of which S3A's own message may lack the bucket. */
  static final class Failed extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    private final Path path;

    Failed(Path path, IOException cause) {
      super(Addresses.display(path) + ": " + cause, cause);
      this.path = path;
    }

    Path path() {
      return path;
    }
  }

  @FunctionalInterface
  private interface Action<T> {
    T on(FileSystem files) throws IOException;
  }

  public boolean exists(Path path) {
    return with(path, files -> files.exists(path));
  }

  public byte[] read(Path path) {
    return with(path, files -> read(files, path));
  }

  /** S3A refuses to read a file that was replaced after it was opened. */
  static byte[] read(FileSystem files, Path path) throws IOException {
    for (int tries = 1; ; tries++) {
      try (InputStream in = files.open(path)) {
        return in.readAllBytes();
      } catch (RemoteFileChangedException e) {
        if (tries == MOST_READS) {
          throw e;
        }
      }
    }
  }

  /** Changes a small file that others may be changing too. */
  public void update(Path path, Change change) {
    with(
        path,
        files -> {
          new Update(this, files, path, change).run();
          return true;
        });
  }

  public void write(Path path, byte[] bytes) {
    write(path, out -> out.write(bytes));
  }

  public void write(Path path, Content content) {
    with(
        path,
        files -> {
          if (files instanceof LocalFileSystem local) {
            writeLocal(local.pathToFile(path).toPath(), content);
          } else {
            upload(files.create(path, true), content);
          }
          return true;
        });
  }

  public void copy(Path from, Path to) {
    write(
        to,
        out -> {
          try (InputStream in = from.getFileSystem(hadoop).open(from)) {
            in.transferTo(out);
          }
        });
  }

  public void createFolder(Path folder) {
    with(folder, files -> files.mkdirs(folder));
  }

  public void delete(Path path) {
    with(path, files -> files.delete(path, true));
  }

  /** The size of every file below a folder, by its path from there. */
  public Map<String, Long> list(Path folder) {
    return with(
        folder,
        files -> {
          String prefix = files.makeQualified(folder).toUri().getPath();
          Map<String, Long> sizes = new TreeMap<>();
          if (files instanceof LocalFileSystem) {
            // Hadoop's recursive listing starts a process for each local file, to learn its owner.
            listLocal(files, folder, prefix, sizes);
          } else {
            for (RemoteIterator<LocatedFileStatus> found = files.listFiles(folder, true);
                found.hasNext(); ) {
              note(found.next(), prefix, sizes);
            }
          }
          return sizes;
        });
  }

  /** The names of the folders directly below one, which need not exist. */
  public List<String> folders(Path parent) {
    return with(
        parent,
        files -> {
          try {
            return Stream.of(files.listStatus(parent))
                .filter(FileStatus::isDirectory)
                .map(entry -> entry.getPath().getName())
                .toList();
          } catch (FileNotFoundException none) {
            return List.of();
          }
        });
  }

  public String sha256(Path path) {
    return with(
        path,
        files -> {
          try (DigestInputStream in =
              new DigestInputStream(files.open(path), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
          } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  private static void listLocal(
      FileSystem files, Path folder, String prefix, Map<String, Long> sizes) throws IOException {
    for (FileStatus entry : files.listStatus(folder)) {
      if (entry.isDirectory()) {
        listLocal(files, entry.getPath(), prefix, sizes);
      } else {
        note(entry, prefix, sizes);
      }
    }
  }

  private static void note(FileStatus file, String prefix, Map<String, Long> sizes) {
    sizes.put(file.getPath().toUri().getPath().substring(prefix.length() + 1), file.getLen());
  }

  private static void upload(FSDataOutputStream out, Content content) throws IOException {
    try (out) {
      try {
        content.writeTo(out);
      } catch (Exception e) {
        // Closing would complete the upload of the part that was written.
        if (out.getWrappedStream() instanceof Abortable upload) {
          upload.abort();
        }
        throw e;
      }
    }
  }

  private static void writeLocal(java.nio.file.Path file, Content content) throws IOException {
    java.nio.file.Path partial =
        file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    Files.createDirectories(file.getParent());
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private <T> T with(Path path, Action<T> action) {
    try {
      FileSystem files = path.getFileSystem(hadoop);
      if (files instanceof LocalFileSystem) {
        // result.json holds the checksums, so Hadoop's .crc files would only be litter.
        files.setWriteChecksum(false);
        files.setVerifyChecksum(false);
      }
      return action.on(files);
    } catch (IOException e) {
      throw new Failed(path, e);
    }
  }
}
