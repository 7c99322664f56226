package dev.sparkpricing.pipeline.stages;

import dev.sparkpricing.model.boosting.Ensemble;
import dev.sparkpricing.model.boosting.Trees;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** The average of XGBoost models, one from each fold. */
public final class BoostedTrees extends StoredStage {
  private static final long serialVersionUID = 1L;

  /**
   * What is stored beside the boosters.
   *
   * @param rounds how many trees of each booster are used
   */
  record State(List<Integer> rounds) {}

  private final List<Trees> members;

  public BoostedTrees(List<Trees> members) {
    this.members = List.copyOf(members);
  }

  /** Spark finds this by reflection. */
  public static MLReader<BoostedTrees> read() {
    return reader(
        saved -> {
          List<Integer> rounds = saved.state(State.class).rounds();
          return new BoostedTrees(
              IntStream.range(0, rounds.size())
                  .mapToObj(i -> new Trees(saved.file(fileName(i)), rounds.get(i)))
                  .toList());
        });
  }

  public List<Trees> members() {
    return members;
  }

  @Override
  State state() {
    return new State(members.stream().map(Trees::rounds).toList());
  }

  @Override
  Map<String, byte[]> attachments() {
    return IntStream.range(0, members.size())
        .boxed()
        .collect(Collectors.toMap(BoostedTrees::fileName, i -> members.get(i).model()));
  }

  @Override
  List<StructField> adds() {
    return List.of(field(OUTPUT, DataTypes.DoubleType));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    Dataset<Row> rows = input.drop(OUTPUT);
    int features = rows.schema().fieldIndex(FEATURES);
    Broadcast<Trees[]> shared =
        JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext())
            .broadcast(members.toArray(Trees[]::new));
    MapPartitionsFunction<Row, Row> predict =
        partition -> {
          Ensemble ensemble = new Ensemble(List.of(shared.value()));
          return VectorBatches.extend(
              partition, features, batch -> List.of(ensemble.predict(batch)), ensemble::close);
        };
    return rows.mapPartitions(predict, Encoders.row(transformSchema(rows.schema())));
  }

  private static String fileName(int member) {
    return "booster-" + member + ".ubj";
  }
}
