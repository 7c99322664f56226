package dev.sparkpricing.pipeline.reader.survey;

import dev.sparkpricing.model.cells.ColumnName;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.Records;
import dev.sparkpricing.store.result.Dialect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one table, and tallies its cells. Its folders' partition values come first in each row. */
final class TableScan {

  private final Records records;
  private final Map<String, String> partitions;
  private final Cells own = new Cells();
  private final CellTallies tallies;
  private final boolean tallied;
  private final Map<String, Long> rejected = new TreeMap<>();
  private final long id;

  private long rows;

  TableScan(
      long id, Records records, Map<String, String> partitions, String target, boolean tallied) {
    this.id = id;
    this.tallied = tallied;
    tallies = new CellTallies(id, target);
    this.records = records;
    this.partitions = new LinkedHashMap<>(partitions);
    Set<String> inFile = records.names().stream().map(ColumnName::key).collect(Collectors.toSet());
    this.partitions.keySet().removeIf(name -> inFile.contains(ColumnName.key(name)));
  }

  boolean next(Cells into) throws IOException {
    if (!records.next(partitions.isEmpty() ? into : own)) {
      return false;
    }
    if (!partitions.isEmpty()) {
      into.set(List.copyOf(partitions.values()));
      into.addAll(own);
    }
    rows++;
    String rejection = records.rejection();
    if (rejection != null) {
      rejected.merge(rejection, 1L, Long::sum);
    } else if (tallied) {
      tallies.add(into, rows, this::names);
    }
    return true;
  }

  long rows() {
    return rows;
  }

  @Nullable String rejection() {
    return records.rejection();
  }

  List<String> remarks() {
    return records.remarks();
  }

  void finish(FileSurvey.Origin origin, @Nullable String compression, Survey survey) {
    List<String> names = names();
    TableCounts counts = tallies.finish(names, survey);
    Dialect dialect = records.dialect().compressed(compression);
    survey.add(
        new FileSurvey(
            id, origin, dialect, names, counts.columns(), counts.joinedDates(), rows, rejected));
  }

  List<String> names() {
    List<String> spelled = new ArrayList<>(partitions.keySet());
    spelled.addAll(UniqueNames.of(records.names()));
    return UniqueNames.of(spelled);
  }
}
