package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * One field of a model, taken from a caller's columns.
 *
 * @param typed under the field's name
 * @param gap the name of its {@link Gap}
 */
public record InputCells(Column typed, Column gap) {
  static InputCells of(ColumnReader field, StructType schema, ColumnNames names) {
    DataType wanted = SparkCells.dataType(field.type());
    ColumnReader reader = field.among(names).orElse(null);
    if (reader == null) {
      return new InputCells(lit(null).cast(wanted).as(field.name()), constant(Gap.ABSENT));
    }
    DataType given = schema.apply(reader.source()).dataType();
    Column cells = ColumnRefs.named(reader.source());
    if (!wanted.equals(DataTypes.StringType)
        && SparkCells.columnType(given).equals(Optional.of(reader.type()))) {
      // Data frames mark a blank number as NaN.
      Column blanked =
          reader.type() == ColumnType.NUMBER
              ? functions.nanvl(cells.cast(wanted), lit(null))
              : cells;
      return new InputCells(blanked.cast(wanted).as(field.name()), constant(Gap.NONE));
    }
    Column text = SparkCells.asLabel(cells, given);
    return new InputCells(
        udf((UDF1<String, Object>) reader::read, wanted).apply(text).as(field.name()),
        wanted.equals(DataTypes.StringType) ? constant(Gap.NONE) : gap(reader, text));
  }

  public static Column constant(Gap gap) {
    return lit(gap.name());
  }

  /** The gap of a cell as a file spells it. */
  public static Column gap(ColumnReader reader, Column text) {
    UDF1<String, Object> gap =
        cell -> (reader.read(cell) == null ? Gap.of(reader, cell) : Gap.NONE).name();
    return udf(gap, DataTypes.StringType).apply(text);
  }

  /** As one column, from a gap for each of a model's readers. */
  public static Column gaps(List<Column> gaps) {
    return array(gaps.toArray(Column[]::new)).cast(DataTypes.createArrayType(DataTypes.StringType));
  }
}
