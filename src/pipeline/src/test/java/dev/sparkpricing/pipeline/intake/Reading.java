package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Csv;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.SchemaInference;
import dev.sparkpricing.pipeline.schema.TableColumn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;

/** Files read by the executors' code but without Spark, with every record at hand. */
record Reading(Layout layout, List<List<String>> cells, List<Object[]> rows) {

  static Reading of(Path path) {
    return of(Input.of(List.of(path.toString())), Columns.UNSET);
  }

  static Reading of(Path path, Csv csv) {
    return of(
        new Input(List.of(path.toString()), csv, null, null, null, null, null, null, null),
        Columns.UNSET);
  }

  static Reading of(Input input, Columns columns) {
    FileAccess access = new FileAccess(input, Configuration::new, null);
    Map<Integer, Source> sources = new TreeMap<>();
    LakeTables.sources(access, input).forEach(source -> sources.put(sources.size(), source));
    List<Map.Entry<Long, Cells>> records = new ArrayList<>();
    try (Scan scan = new Scan(access, ReadOptions.of(input, columns.targetOrDefault()), sources)) {
      while (scan.next()) {
        if (scan.rejection() == null) {
          records.add(Map.entry(scan.tableId(), Cells.unpack(scan.packed())));
        }
      }
      Layout layout = SchemaInference.detect(scan.survey(), input, columns, false);
      records.removeIf(record -> !layout.typings().containsKey(record.getKey()));
      return new Reading(
          layout,
          records.stream().map(record -> record.getValue().texts()).toList(),
          records.stream()
              .map(record -> layout.typings().get(record.getKey()).values(record.getValue()))
              .toList());
    }
  }

  TableColumn column(String name) {
    return layout.columns().stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No column " + name + " in " + layout.sourceNames()));
  }

  List<Object> values(String name) {
    int index = layout.columns().indexOf(column(name));
    return rows.stream().map(row -> row[index]).toList();
  }

  List<String> named(Role role) {
    return layout.columns().stream()
        .filter(column -> column.role() == role)
        .map(TableColumn::name)
        .toList();
  }
}
