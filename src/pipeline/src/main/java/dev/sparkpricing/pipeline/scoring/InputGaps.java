package dev.sparkpricing.pipeline.scoring;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.schema.TableColumn;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.InputCells;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/** What typing the files would hide from the model: the columns that each lacks or adds. */
record InputGaps(Table table, ScoredInput input) {
  /**
   * For {@link ListingEncoder#GAPS}. The caller gives the fixed fields, whatever the files have.
   */
  Column gaps(Set<String> fixed) {
    return InputCells.gaps(
        input.readers().stream()
            .map(field -> fixed.contains(field.name()) ? InputCells.constant(Gap.NONE) : gap(field))
            .toList());
  }

  /** Whether the row's file has any of these columns. */
  Column hasAny(List<String> sources) {
    return sources.stream()
        .map(source -> functions.not(isFrom(table.layout().filesWithout(source))))
        .reduce(Column::or)
        .orElse(lit(false));
  }

  private Column gap(ColumnReader field) {
    TableColumn column = input.column(field);
    if (table.absent().contains(field.name())) {
      return InputCells.constant(Gap.ABSENT);
    }
    Column gap = InputCells.constant(Gap.NONE);
    if (column.unreadable() > 0) {
      Column cell = InputCells.cell(column.reader().sources().stream().map(table::raw).toList());
      gap =
          when(ColumnRefs.named(column.name()).isNull(), InputCells.gap(column.reader(), cell))
              .otherwise(gap);
    }
    List<String> lacking = input.filesWithout(field);
    return lacking.isEmpty()
        ? gap
        : when(isFrom(lacking), InputCells.constant(Gap.ABSENT)).otherwise(gap);
  }

  private static Column isFrom(List<String> files) {
    return files.isEmpty() ? lit(false) : col(Table.FILE).isInCollection(files);
  }
}
