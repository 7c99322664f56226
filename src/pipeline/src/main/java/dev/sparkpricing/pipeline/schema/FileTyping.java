package dev.sparkpricing.pipeline.schema;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.pipeline.reader.records.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one file's records become rows of the table.
 *
 * @param readers one for each typed column but the file's path, with this file's conventions
 * @param sourcesOfColumn for each of those columns, the indexes of its sources; none if it is
 *     absent
 * @param cellOfSource for each source, its position in this file's records, or -1
 */
public record FileTyping(
    String path, List<ColumnReader> readers, int[][] sourcesOfColumn, int[] cellOfSource)
    implements Serializable {

  /** The position of a source's cell in the record, or -1 if the cell is absent or empty. */
  public int cell(Cells record, int source) {
    int cell = cellOfSource[source];
    return cell >= 0 && cell < record.size() && record.length(cell) > 0 ? cell : -1;
  }

  /** The typed values of a good record, in the order of the table's columns. */
  public @Nullable Object[] values(Cells record) {
    @Nullable Object[] values = new Object[readers.size() + 1];
    for (int i = 0; i < readers.size(); i++) {
      values[i] = value(record, i);
    }
    values[readers.size()] = path;
    return values;
  }

  /** The typed value of one column of a good record. */
  public @Nullable Object value(Cells record, int column) {
    List<String> cells = texts(record, column);
    ColumnReader reader = readers.get(column);
    return cells.isEmpty() ? null : reader.read(reader.cell(cells));
  }

  /** The cells that a column is read from. An absent one is empty. */
  public List<String> texts(Cells record, int column) {
    return Arrays.stream(sourcesOfColumn[column])
        .map(source -> cell(record, source))
        .mapToObj(cell -> cell < 0 ? "" : record.text(cell))
        .toList();
  }
}
