package dev.sparkpricing.pipeline.reader.survey;

import dev.sparkpricing.model.cells.ColumnStats;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The counts of some of a table's records, as {@link FileSurvey} has them for all. */
record TableCounts(List<ColumnStats> columns, Map<List<Integer>, ColumnStats> joinedDates)
    implements Serializable {

  /** A part may lack the last columns, since JSON can bring new ones with any record. */
  static TableCounts sum(Collection<TableCounts> parts, int width) {
    TableCounts sum =
        new TableCounts(
            Stream.generate(ColumnStats::new).limit(width).toList(), new LinkedHashMap<>());
    for (TableCounts part : parts) {
      for (int i = 0; i < part.columns.size(); i++) {
        sum.columns.get(i).merge(part.columns.get(i));
      }
      part.joinedDates.forEach(
          (columns, stats) ->
              sum.joinedDates.computeIfAbsent(columns, unused -> new ColumnStats()).merge(stats));
    }
    return sum;
  }
}
