package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.udf;

import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.model.prices.PriceScale;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** The last stage of a price model: from the model's output to predicted, low and high. */
public final class PriceWithRange extends StoredStage {
  private static final long serialVersionUID = 1L;

  record State(PriceScale scale, PriceRange range) implements Serializable {}

  private final State state;

  public PriceWithRange(PriceScale scale, PriceRange range) {
    state = new State(scale, range);
  }

  /** Spark finds this by reflection. */
  public static MLReader<PriceWithRange> read() {
    return reader(
        saved -> {
          State state = saved.state(State.class);
          return new PriceWithRange(state.scale(), state.range());
        });
  }

  /** The bounds of a price model's predictions; a study's model has none. */
  public static Optional<PriceScale> scaleOf(PipelineModel model) {
    return model.stages()[model.stages().length - 1] instanceof PriceWithRange last
        ? Optional.of(last.state.scale())
        : Optional.empty();
  }

  public PriceScale scale() {
    return state.scale();
  }

  public PriceRange range() {
    return state.range();
  }

  @Override
  State state() {
    return state;
  }

  @Override
  List<StructField> adds() {
    return Stream.of(PREDICTED, LOW, HIGH).map(name -> field(name, DataTypes.DoubleType)).toList();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    PriceScale scale = state.scale();
    Column power =
        List.of(input.columns()).contains(BlendedTrees.DIFFICULTY)
            ? col(BlendedTrees.DIFFICULTY)
            : lit(1);
    return input
        .drop(PREDICTED, LOW, HIGH)
        .withColumn(
            PREDICTED,
            udf((UDF1<Double, Double>) scale::price, DataTypes.DoubleType).apply(col(OUTPUT)))
        .withColumn(LOW, col(PREDICTED).multiply(pow(state.range().lowFactor(), power)))
        .withColumn(HIGH, col(PREDICTED).multiply(pow(state.range().highFactor(), power)));
  }
}
