package dev.sparkpricing.pipeline.promotion;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.drift.DataShape;
import dev.sparkpricing.pipeline.profile.ColumnProfile;
import dev.sparkpricing.pipeline.profile.Distribution;
import dev.sparkpricing.pipeline.profile.Profile;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.publish.StoredRun;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** Stores the distributions of a run's columns, and puts together what drift is measured on. */
public final class Shapes {
  private static final int FORMAT_VERSION = 1;

  /** The content of distributions.json. */
  record Stored(int formatVersion, Map<String, Distribution> columns) {}

  private Shapes() {}

  public static void write(Store store, RunFolder folder, Profile profile) {
    store.write(
        folder.distributions(),
        Json.compact(new Stored(FORMAT_VERSION, profile.distributions())).getBytes(UTF_8));
  }

  /** Of a finished run. Without its distributions, only columns and medians can be compared. */
  public static DataShape of(StoredRun run) {
    Path file = run.folder().distributions();
    RunRecord record = run.record();
    Map<String, Distribution> distributions =
        run.holds(file)
            ? Json.read(
                    run.store().read(file), Stored.class, FORMAT_VERSION, Addresses.display(file))
                .columns()
            : Map.of();
    return new DataShape(
        record.run(),
        record.target(),
        record.test().medianPrice(),
        record.features().used(),
        columns(
            record.columns(), record.rows().read(), new Profile(record.profile(), distributions)));
  }

  public static Map<String, DataShape.Column> columns(
      List<RunRecord.InputColumn> read, long rowsRead, Profile profile) {
    Map<String, Double> blankAsRead = new HashMap<>();
    read.forEach(
        column ->
            blankAsRead.put(
                column.name(), (double) (column.missing() + column.unreadable()) / rowsRead));
    Map<String, DataShape.Column> columns = new LinkedHashMap<>();
    for (ColumnProfile column : profile.columns()) {
      if (column.role() != Role.SOURCE) {
        columns.put(
            column.name(),
            new DataShape.Column(
                column.type(),
                blankAsRead.getOrDefault(
                    column.name(), (double) column.missing() / (column.count() + column.missing())),
                column.numbers(),
                profile.distributions().get(column.name())));
      }
    }
    return columns;
  }
}
