package dev.sparkpricing.pipeline.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.scoring.Overwrites;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.io.Addresses;
import dev.sparkpricing.store.io.Location;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import picocli.CommandLine.Option;

/** Decides whether a command may write the file that --out names. */
final class OutFile {
  private static final String FIELD = "--out";

  /** Enough for the names of the most columns, which Parquet has at its end. */
  private static final int END_BYTES = 4 << 20;

  @Option(
      names = "--overwrite",
      description = "Replace the file even if this command did not write it. Never an input.")
  private boolean overwrite;

  /**
   * What a command writes, and so may replace without asking.
   *
   * @param test is given a file's first and last bytes, a character for each
   */
  record Kind(String words, BiPredicate<String, String> test) {}

  private interface Content {
    void read(long position, byte[] into) throws IOException;
  }

  /** The file, unless writing it would lose something. */
  Location checked(StoreOptions store, String out, List<String> inputs, Kind kind) {
    String address = store.checked(out, FIELD);
    if (!Addresses.isStore(address)) {
      throw invalid(FIELD + " must be a local file or an s3a:// address.");
    }
    Location target = Location.of(address);
    StoreAccess access = store.access();
    Overwrites overwrites = new Overwrites(access, target, FIELD);
    inputs.forEach(input -> overwrites.refuseInput(input, "PATH"));
    overwrites.refuseStoredRun();
    try {
      if (target.isS3()) {
        checkObject(HadoopStore.path(target).getFileSystem(access.hadoop()), target, kind);
      } else {
        checkFile(new File(target.path()), target, kind);
      }
    } catch (AccessDeniedException e) {
      refuseUnlessAsked(target, "may exist, and cannot be read");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return target;
  }

  private void checkObject(FileSystem files, Location target, Kind kind) throws IOException {
    FileStatus status;
    try {
      status = files.getFileStatus(HadoopStore.path(target));
    } catch (FileNotFoundException none) {
      return;
    }
    check(
        target,
        status.isDirectory(),
        status.getLen(),
        kind,
        (position, into) -> {
          try (FSDataInputStream in = files.open(status.getPath())) {
            in.readFully(position, into);
          }
        });
  }

  private void checkFile(File file, Location target, Kind kind) throws IOException {
    check(
        target,
        file.isDirectory(),
        file.length(),
        kind,
        (position, into) -> {
          try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            in.seek(position);
            in.readFully(into);
          }
        });
  }

  private void check(Location target, boolean folder, long size, Kind kind, Content content)
      throws IOException {
    if (folder) {
      throw invalid("%s: %s is a folder. Name a file.".formatted(FIELD, target.near()));
    }
    if (!overwrite && size > 0 && !isOfKind(content, size, kind)) {
      refuseUnlessAsked(target, "exists, and is not " + kind.words());
    }
  }

  private static boolean isOfKind(Content content, long size, Kind kind) throws IOException {
    byte[] end = new byte[(int) Math.min(END_BYTES, size)];
    try {
      content.read(0, end);
      String head = new String(end, ISO_8859_1);
      content.read(size - end.length, end);
      return kind.test().test(head, new String(end, ISO_8859_1));
    } catch (FileNotFoundException unreadable) {
      // What Java says of a local file that may not be read.
      return false;
    }
  }

  private void refuseUnlessAsked(Location target, String why) {
    if (!overwrite) {
      throw invalid(
          "%s: %s %s. Choose another name, or add --overwrite to replace it."
              .formatted(FIELD, target.near(), why));
    }
  }

  private static UserFault invalid(String message) {
    return new UserFault(UserFault.Reason.INVALID_SPEC, message);
  }
}
