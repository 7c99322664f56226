package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.model.price.RowEncoder;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.schema.FileTyping;
import dev.sparkpricing.pipeline.schema.TableColumn;
import dev.sparkpricing.store.models.AsOf;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one record as a model's {@link Listing}, as {@link InputGaps} does on Spark. Thread-safe.
 */
final class RecordReader {
  private final ScoredInput input;
  private final RowEncoder encoder;
  private final int[] columns;
  private final List<Set<String>> lacking;
  private final @Nullable AsOf asOf;
  private final int dateField;

  RecordReader(ScoredInput input, RowEncoder encoder, @Nullable AsOf asOf) {
    this.input = input;
    this.encoder = encoder;
    this.asOf = asOf;
    List<String> names = input.readers().stream().map(ColumnReader::name).toList();
    columns = names.stream().mapToInt(name -> input.layout().indexOf(name, "input")).toArray();
    lacking = input.readers().stream().map(field -> Set.copyOf(input.filesWithout(field))).toList();
    dateField = encoder.encoder().market().map(market -> names.indexOf(market.column())).orElse(-1);
  }

  /** Takes the record's typed values too. */
  Listing read(FileTyping file, Cells record, @Nullable Object[] values) {
    @Nullable Object[] cells = new Object[columns.length];
    Gap[] gaps = new Gap[columns.length];
    for (int field = 0; field < columns.length; field++) {
      cells[field] = values[columns[field]];
      gaps[field] = gap(field, file, record, cells[field] != null);
    }
    if (asOf != null) {
      cells[dateField] = asOf.date();
      gaps[dateField] = Gap.NONE;
    }
    return encoder.encode(cells, gaps);
  }

  /** Whether the model has a price index, and the listing no date. */
  boolean isUndated(Listing listing) {
    return dateField >= 0 && listing.cells()[dateField] == null;
  }

  private Gap gap(int field, FileTyping file, Cells record, boolean hasValue) {
    TableColumn column = input.layout().columns().get(columns[field]);
    if (input.lacks(column.name()) || lacking.get(field).contains(file.path())) {
      return Gap.ABSENT;
    }
    if (hasValue || column.unreadable() == 0) {
      return Gap.NONE;
    }
    String cell = column.reader().cell(file.texts(record, columns[field]));
    return column.reader().read(cell) == null ? Gap.of(column.reader(), cell) : Gap.NONE;
  }
}
