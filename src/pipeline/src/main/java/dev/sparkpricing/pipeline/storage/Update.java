package dev.sparkpricing.pipeline.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE;
import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.RemoteFileChangedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a small file and replaces it with no other writer in between: on S3 by a conditional write,
 * and on a disk under a lock. Where there is neither, the write just follows the read.
 */
record Update(Store store, FileSystem files, Path path, Store.Change change) {
  private static final Logger LOG = LoggerFactory.getLogger(Update.class);
  private static final int MOST_TRIES = 50;
  private static final int MOST_FALSE_CONFLICTS = 3;

  /** The codes with which a 400 rejects a header. */
  private static final Set<String> UNKNOWN_HEADER =
      Set.of("NotImplemented", "InvalidArgument", "InvalidRequest", "ExcessHeaderValues");

  /** A file lock belongs to the process, so its threads must take turns. */
  private static final Object THREADS = new Object();

  private enum Result {
    DONE,
    CHANGED,
    BUSY,
    UNSUPPORTED
  }

  void run() throws IOException {
    if (files instanceof LocalFileSystem local) {
      // With nothing to write, the folder need not be writable.
      if (change.of(content()).isPresent()) {
        underLock(local.pathToFile(path).toPath().resolveSibling(".lock"));
      }
    } else if (!files.hasPathCapability(path, FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG)) {
      plainly();
    } else if (!conditionally()) {
      LOG.warn("The store of {} has no conditional writes, so it is written without", path);
      plainly();
    }
  }

  private void plainly() throws IOException {
    change.of(content()).ifPresent(bytes -> store.write(path, bytes));
  }

  private void underLock(java.nio.file.Path lock) throws IOException {
    Files.createDirectories(lock.getParent());
    synchronized (THREADS) {
      FileChannel held = null;
      try {
        try {
          held = FileChannel.open(lock, CREATE, WRITE);
          held.lock();
        } catch (IOException e) {
          LOG.warn("{} cannot be locked, so {} is written without", lock, path, e);
        }
        plainly();
      } finally {
        if (held != null) {
          held.close();
        }
      }
    }
  }

  /** False if the store cannot do it. */
  private boolean conditionally() throws IOException {
    int falseConflicts = 0;
    Optional<String> etag = etag();
    for (int tries = 1; tries <= MOST_TRIES; tries++) {
      // Read after the ETag, so that the write fails if the two do not belong together.
      Optional<byte[]> next = change.of(content());
      Result result = next.isEmpty() ? Result.DONE : put(next.get(), etag.orElse(null));
      if (result == Result.DONE || result == Result.UNSUPPORTED) {
        return result == Result.DONE;
      }
      Uninterruptibles.sleepUninterruptibly(
          ThreadLocalRandom.current().nextInt(20 * tries), TimeUnit.MILLISECONDS);
      Optional<String> before = etag;
      etag = etag();
      // Some servers fail every condition, though the file has not changed.
      falseConflicts = result == Result.CHANGED && etag.equals(before) ? falseConflicts + 1 : 0;
      if (falseConflicts == MOST_FALSE_CONFLICTS) {
        return false;
      }
    }
    throw new IOException("Other writers got there first " + MOST_TRIES + " times");
  }

  private Result put(byte[] bytes, @Nullable String etag) throws IOException {
    FSDataOutputStreamBuilder<?, ?> file = files.createFile(path).overwrite(true);
    if (etag == null) {
      file.must(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE, true);
    } else if (etag.isEmpty()) {
      return Result.UNSUPPORTED;
    } else {
      file.must(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG, etag);
    }
    try (OutputStream out = file.build()) {
      out.write(bytes);
    } catch (RemoteFileChangedException | FileNotFoundException e) {
      return Result.CHANGED;
    } catch (IOException e) {
      Answer answer = Answer.behind(e);
      if (answer.status() == 409) {
        return Result.BUSY;
      }
      if (answer.status() == 501 || UNKNOWN_HEADER.contains(answer.code())) {
        return Result.UNSUPPORTED;
      }
      throw e;
    }
    return Result.DONE;
  }

  /** Absent if the file is; an empty text if the store gives none. */
  private Optional<String> etag() throws IOException {
    try {
      return Optional.of(
          files.getFileStatus(path) instanceof EtagSource file && file.getEtag() != null
              ? file.getEtag()
              : "");
    } catch (FileNotFoundException none) {
      return Optional.empty();
    }
  }

  private Optional<byte[]> content() throws IOException {
    try {
      return Optional.of(Store.read(files, path));
    } catch (FileNotFoundException e) {
      // A disk says the same of a file that may not be read.
      if (files instanceof LocalFileSystem local && local.pathToFile(path).exists()) {
        return Optional.of(Files.readAllBytes(local.pathToFile(path).toPath()));
      }
      return Optional.empty();
    }
  }
}
