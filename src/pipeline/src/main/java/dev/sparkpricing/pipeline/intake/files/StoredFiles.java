package dev.sparkpricing.pipeline.intake.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;

/** Lists the objects of a Hadoop file system such as S3A. */
final class StoredFiles {
  private StoredFiles() {}

  static void list(FileAccess access, String address, Consumer<Found> found) throws IOException {
    Path path = new Path(address);
    FileSystem files = access.fileSystem(path);
    String start = Found.startOfGlob(address);
    // A name with brackets is taken as it stands, if there is such an object.
    if (start == null || files.exists(path)) {
      walk(files, path, files.getFileStatus(path), found);
      return;
    }
    for (FileStatus match : requireNonNullElse(files.globStatus(path), new FileStatus[0])) {
      walk(files, new Path(start), match, found);
    }
  }

  private static void walk(FileSystem files, Path root, FileStatus from, Consumer<Found> found)
      throws IOException {
    if (from.isFile()) {
      found.accept(found(root, from));
      return;
    }
    RemoteIterator<LocatedFileStatus> below = files.listFiles(from.getPath(), true);
    while (below.hasNext()) {
      found.accept(found(root, below.next()));
    }
  }

  private static Found found(Path root, FileStatus file) {
    String below = file.getPath().toUri().getPath().substring(root.toUri().getPath().length());
    String etag = file instanceof EtagSource tagged ? tagged.getEtag() : null;
    return new Found(
        file.getPath().toString(),
        below.replaceFirst("^/", ""),
        file.getLen(),
        etag,
        file.getModificationTime());
  }
}
