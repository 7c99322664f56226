package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Export;
import dev.sparkpricing.pipeline.export.CsvFile;
import dev.sparkpricing.pipeline.export.CsvTable;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Where scored rows go.
 *
 * @param inParts a folder that the executors fill side by side, and not one file in the rows' order
 * @param field where the user named it
 */
public record Destination(Location path, Export.Format format, boolean inParts, String field) {
  public static boolean namesAFile(Location path) {
    return path.name().matches("(?i).+\\.(csv|parquet)");
  }

  public static Destination file(Location path, String field) {
    if (!namesAFile(path)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          field + " must end in .csv or .parquet, which chooses the format.");
    }
    return new Destination(
        path,
        path.name().matches("(?i).+\\.csv") ? Export.Format.CSV : Export.Format.PARQUET,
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
      CsvTable.write(store, path, rows);
    } else {
      writeOneParquetFile(rows, store);
    }
  }

  /** Spark writes only folders. */
  private void writeOneParquetFile(Dataset<Row> rows, Store store) {
    Location folder = path.sibling("pricing-" + UUID.randomUUID());
    try {
      rows.coalesce(1).write().parquet(folder.toString());
      String part =
          store.list(folder).keySet().stream()
              .filter(name -> name.startsWith("part-"))
              .findFirst()
              .orElseThrow();
      store.copy(folder.child(part), path);
    } finally {
      store.delete(folder);
    }
  }
}
