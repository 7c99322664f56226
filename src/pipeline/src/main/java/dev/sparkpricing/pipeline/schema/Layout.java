package dev.sparkpricing.pipeline.schema;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Extent;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.reader.survey.FileSurvey;
import dev.sparkpricing.pipeline.reader.survey.UniqueNames;
import dev.sparkpricing.store.result.InputFile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The input's inferred schema.
 *
 * @param columns the typed columns; the last is {@link UniqueNames#FILE}
 * @param typings how to type each file's records, by {@link FileSurvey#id}
 * @param extents of the numbers or dates of each column, by its name
 * @param joined the sources that joins added
 */
public record Layout(
    List<TableColumn> columns,
    List<String> sourceNames,
    List<InputFile> files,
    Map<Long, FileTyping> typings,
    Map<String, Extent> extents,
    Map<String, Long> rejected,
    List<String> warnings,
    List<String> absent,
    Set<String> joined,
    Findings findings) {

  public long rowsRead() {
    return files.stream().mapToLong(InputFile::rows).sum();
  }

  public Optional<TableColumn> withRole(Role role) {
    return columns.stream().filter(column -> column.role() == role).findFirst();
  }

  public Optional<TableColumn> time() {
    return withRole(Role.TIME).filter(column -> column.type() == ColumnType.DATE);
  }

  /** The typed column that holds the whole of a source's cell, if one does. */
  public Optional<TableColumn> wholeOf(String source) {
    return columns.stream()
        .filter(column -> column.reader().part() == null && column.reader().source().equals(source))
        .findFirst();
  }

  /** The paths of the files that have no column of that source name. */
  public List<String> filesWithout(String sourceName) {
    int source = sourceNames.indexOf(sourceName);
    return typings.values().stream()
        .filter(file -> source < 0 || file.cellOfSource()[source] < 0)
        .map(FileTyping::path)
        .distinct()
        .sorted()
        .toList();
  }

  /** The place of the column that the user means by a name in that field of the spec. */
  public int indexOf(String typedName, String specField) {
    List<String> names = columns.stream().map(TableColumn::name).toList();
    return names.indexOf(ColumnLookup.require(typedName, names, specField));
  }

  /** For each source, the typed column that usually holds the very same text, or -1. */
  public int[] textTwins() {
    int[] twins = new int[sourceNames.size()];
    Arrays.fill(twins, -1);
    for (int i = 0; i < columns.size(); i++) {
      TableColumn column = columns.get(i);
      int source = sourceNames.indexOf(column.reader().source());
      if (source >= 0
          && (column.type() == ColumnType.TEXT || column.type() == ColumnType.CATEGORY)) {
        twins[source] = i;
      }
    }
    return twins;
  }
}
