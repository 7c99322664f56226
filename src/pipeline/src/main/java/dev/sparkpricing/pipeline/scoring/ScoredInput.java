package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.reader.survey.UniqueNames;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.TableColumn;
import dev.sparkpricing.store.result.RunRecord;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input's columns beside those of a model. It needs no Spark.
 *
 * @param readers the model's
 */
record ScoredInput(Layout layout, List<ColumnReader> readers) {

  /** Refuses an input that has nothing for the model. */
  ScoredInput {
    if (!readers.isEmpty()
        && readers.stream().allMatch(reader -> layout.absent().contains(reader.name()))) {
      throw new UserFault(
          UserFault.Reason.COLUMN_NOT_FOUND,
          "The input has none of the model's columns, such as \"%s\". Give listings with the header that the model was trained on."
              .formatted(readers.get(0).source()));
    }
  }

  /** The model's readers, and then one for the price to compare with. */
  static List<ColumnReader> toRead(List<ColumnReader> readers, @Nullable String price) {
    return Stream.concat(
            readers.stream(),
            Stream.ofNullable(price).map(name -> ColumnReader.plain(name, ColumnType.NUMBER)))
        .toList();
  }

  TableColumn column(ColumnReader field) {
    return layout.columns().get(layout.indexOf(field.name(), "input"));
  }

  boolean lacks(String column) {
    return layout.absent().contains(column);
  }

  /** The files that lack a field of the model's. */
  List<String> filesWithout(ColumnReader field) {
    return field.name().equals(UniqueNames.FILE)
        ? List.of()
        : column(field).reader().sources().stream()
            .flatMap(source -> layout.filesWithout(source).stream())
            .distinct()
            .sorted()
            .toList();
  }

  /** The input's columns that the training files did not have. */
  List<String> unknown(List<String> trained) {
    return layout.sourceNames().stream().filter(ColumnNames.unknownAmong(trained)).toList();
  }

  /** The input's columns that are copied to the output. */
  List<String> carried(ScoringRequest request) {
    return layout.sourceNames().stream()
        .filter(name -> request.allColumns() || !isConfidential(request.run(), name))
        .toList();
  }

  private boolean isConfidential(RunRecord run, String source) {
    // The run may know more than the cells show, from its spec or from what a join summed up.
    return run.columns().stream()
            .anyMatch(column -> column.role() == Role.PERSONAL && column.name().equals(source))
        || layout.columns().stream()
            .anyMatch(
                column ->
                    column.reader().source().equals(source)
                        && (column.role() == Role.PERSONAL || column.type() == ColumnType.TEXT));
  }
}
