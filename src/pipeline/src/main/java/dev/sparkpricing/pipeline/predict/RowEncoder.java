package dev.sparkpricing.pipeline.predict;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.price.Gap;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.DerivedColumn;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InterpretedProjection;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A model's first stage for one row at a time. Spark plans the derive and fill steps once, and its
 * own interpreter then evaluates them, so they mean what they do in a batch.
 */
public final class RowEncoder {
  private final UnaryOperator<double[]> scaling;
  private final Encoder encoder;
  private final Function1<Object, Object> toCatalyst;
  private final Function1<Object, Object> fromCatalyst;
  private final List<InterpretedProjection> steps = new ArrayList<>();

  public RowEncoder(
      Lineage lineage, Encoder encoder, UnaryOperator<double[]> scaling, SparkSession spark) {
    this.scaling = scaling;
    this.encoder = encoder;
    StructType typed = new StructType();
    for (ColumnReader reader : lineage.readers()) {
      typed = typed.add(reader.name(), SparkCells.dataType(reader.type()));
    }
    // Not a local table, which the optimiser would see to be empty.
    Dataset<Row> none =
        spark.createDataFrame(
            JavaSparkContext.fromSparkContext(spark.sparkContext()).<Row>emptyRDD(), typed);
    Dataset<Row> cells =
        DerivedColumn.addAll(lineage.derivations(), none)
            .select(encoder.columns().stream().map(ColumnRefs::named).toArray(Column[]::new));
    LogicalPlan plan = cells.queryExecution().optimizedPlan();
    for (; plan instanceof Project step; plan = step.child()) {
      steps.add(0, projection(step));
    }
    if (!plan.children().isEmpty()) {
      throw new IllegalStateException(
          "A derived column needs more than its own row: " + plan.nodeName());
    }
    toCatalyst = CatalystTypeConverters.createToCatalystConverter(typed);
    fromCatalyst = CatalystTypeConverters.createToScalaConverter(cells.schema());
  }

  /** Takes a typed cell for each of the model's readers, and why it has none. */
  public Listing encode(@Nullable Object[] read, Gap[] gaps) {
    @Nullable Object[] cells = derive(read);
    return new Listing(
        read, gaps, scaling.apply(encoder.encode(cells)), encoder.unseenColumns(cells));
  }

  /** For cells whose gaps are all blanks. */
  public Listing encode(@Nullable Object[] read) {
    return encode(read, Collections.nCopies(read.length, Gap.NONE).toArray(Gap[]::new));
  }

  /** One at a time, since some expressions keep state. */
  private synchronized @Nullable Object[] derive(@Nullable Object[] read) {
    InternalRow row = (InternalRow) toCatalyst.apply(RowFactory.create(read));
    for (InterpretedProjection step : steps) {
      row = step.apply(row);
    }
    return SparkCells.of((Row) fromCatalyst.apply(row), 0, encoder.columns().size());
  }

  private static InterpretedProjection projection(Project step) {
    List<Expression> columns =
        CollectionConverters.asJava(step.projectList()).stream()
            .map(Expression.class::cast)
            .toList();
    return new InterpretedProjection(
        CollectionConverters.asScala(columns).toList(), step.child().output());
  }
}
