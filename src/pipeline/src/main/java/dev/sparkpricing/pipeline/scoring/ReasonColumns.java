package dev.sparkpricing.pipeline.scoring;

import static org.apache.spark.sql.functions.col;

import com.google.common.collect.Iterators;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.Reasons;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.ListingStruct;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Adds the main reasons to the rows that a price model has transformed. */
public final class ReasonColumns {

  private static final String PREFIX = ColumnRefs.HIDDEN;

  private ReasonColumns() {}

  /** Each added column, by the name that it should have in a file. */
  public static Map<String, Column> byName() {
    Map<String, Column> columns = new LinkedHashMap<>();
    OutputNames.ofReasons().forEach(name -> columns.put(name, col(PREFIX + name)));
    return columns;
  }

  public static Dataset<Row> add(Dataset<Row> scored, PipelineModel model) {
    StructType schema = scored.schema();
    List<String> columns = List.of(scored.columns());

    for (String name : OutputNames.ofReasons()) {
      schema =
          schema.add(
              PREFIX + name,
              name.matches("reason_\\d") ? DataTypes.StringType : DataTypes.DoubleType);
    }
    Broadcast<PriceWithRange> stage =
        JavaSparkContext.fromSparkContext(scored.sparkSession().sparkContext())
            .broadcast(PriceWithRange.of(model).orElseThrow());
    MapPartitionsFunction<Row, Row> explain =
        rows -> {
          PriceModel opened = stage.value().open();

          return Iterators.transform(
              rows, row -> extend(row, opened.reasons(ListingStruct.read(row, columns))));
        };
    return scored.mapPartitions(explain, Encoders.row(schema));
  }

  private static Row extend(Row row, Reasons reasons) {
    List<@Nullable Object> cells = new ArrayList<>();
    IntStream.range(0, row.size()).forEach(cell -> cells.add(row.get(cell)));
    cells.addAll(OutputNames.reasonCells(reasons));
    return RowFactory.create(cells.toArray());
  }
}
