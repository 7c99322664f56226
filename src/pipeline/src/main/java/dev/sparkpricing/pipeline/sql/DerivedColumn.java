package dev.sparkpricing.pipeline.sql;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.price.Derivation;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/** Evaluates a prepare step's column in Spark. */
public final class DerivedColumn {
  private DerivedColumn() {}

  /** The column's new value on these rows. */
  public static Guarded of(Derivation step, Dataset<Row> rows, Guarded.Setting setting) {
    String column = step.column();
    String sql = step.sql();
    DataType wanted = SparkCells.dataType(step.type());
    if (sql == null) {
      return new Guarded(
          coalesce(ColumnRefs.named(column), lit(step.fill()).cast(wanted)), lit(false));
    }
    // Checked again, since a stored model may come from anywhere.
    UserSql expression = new UserSql("The expression for \"" + column + "\"", sql);
    if (step.type() != ColumnType.CATEGORY) {
      return expression.guarded(wanted, setting);
    }
    DataType own = expression.typeOn(rows);
    Guarded result = expression.guarded(own, setting);
    return new Guarded(SparkCells.asLabel(result.value(), own), result.failed());
  }

  /** Repeats a model's derive and fill steps on typed columns. */
  public static Dataset<Row> addAll(List<Derivation> steps, Dataset<Row> typed) {
    Dataset<Row> rows = typed;
    for (Derivation step : steps) {
      rows = rows.withColumn(step.column(), of(step, rows, Guarded.Setting.AS_WRITTEN).value());
    }
    return rows;
  }
}
