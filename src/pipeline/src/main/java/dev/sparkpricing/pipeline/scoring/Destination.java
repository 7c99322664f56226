package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Export;
import dev.sparkpricing.pipeline.storage.CsvFile;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Where scored rows go.
 *
 * @param inParts a folder that the executors fill side by side, and not one file in the rows' order
 * @param field where the user named it
 */
public record Destination(Path path, Export.Format format, boolean inParts, String field) {
  public static boolean namesAFile(Path path) {
    return path.getName().matches("(?i).+\\.(csv|parquet)");
  }

  public static Destination file(Path path, String field) {
    if (!namesAFile(path)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          field + " must end in .csv or .parquet, which chooses the format.");
    }
    return new Destination(
        path,
        path.getName().matches("(?i).+\\.csv") ? Export.Format.CSV : Export.Format.PARQUET,
        false,
        field);
  }

  void write(Dataset<Row> rows, Store store) {
    if (inParts) {
      // An earlier attempt of the same run may have begun it.
      store.delete(path);
      if (format == Export.Format.CSV) {
        CsvFile.writeParts(rows, path);
      } else {
        rows.write().parquet(path.toString());
      }
    } else if (format == Export.Format.CSV) {
      CsvFile.write(store, path, List.of(rows.columns()), rows, row -> {});
    } else {
      writeOneParquetFile(rows, store);
    }
  }

  /** Spark writes only folders. */
  private void writeOneParquetFile(Dataset<Row> rows, Store store) {
    Path folder = new Path(path.getParent(), "pricing-" + UUID.randomUUID());
    try {
      rows.coalesce(1).write().parquet(folder.toString());
      String part =
          store.list(folder).keySet().stream()
              .filter(name -> name.startsWith("part-"))
              .findFirst()
              .orElseThrow();
      store.copy(new Path(folder, part), path);
    } finally {
      store.delete(folder);
    }
  }
}
