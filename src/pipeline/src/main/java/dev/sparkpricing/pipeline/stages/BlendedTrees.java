package dev.sparkpricing.pipeline.stages;

import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.boosting.Trees;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

/** A line and boosted trees: gives the log price, and how hard the listing is to price. */
public final class BlendedTrees extends StoredStage {
  /** The size of the error to expect, where 1 is the usual. */
  static final String DIFFICULTY = ColumnRefs.HIDDEN + "difficulty";

  private static final long serialVersionUID = 1L;
  private static final String OF_DIFFICULTY = "difficulty";

  record State(Line line, List<Part> members, Part difficulty) {}

  /**
   * A member without its boosters, which are files.
   *
   * @param rounds how many trees of each booster are used
   */
  record Part(int[] features, double weight, List<Integer> rounds) {
    static Part of(Member member) {
      return new Part(
          member.features(), member.weight(), member.folds().stream().map(Trees::rounds).toList());
    }

    Member open(Saved saved, String name) {
      return new Member(
          features,
          weight,
          IntStream.range(0, rounds.size())
              .mapToObj(fold -> new Trees(saved.file(fileName(name, fold)), rounds.get(fold)))
              .toList());
    }
  }

  private final Blend blend;

  public BlendedTrees(Blend blend) {
    this.blend = blend;
  }

  /** Spark finds this by reflection. */
  public static MLReader<BlendedTrees> read() {
    return reader(
        saved -> {
          State state = saved.state(State.class);
          return new BlendedTrees(
              new Blend(
                  state.line(),
                  IntStream.range(0, state.members().size())
                      .mapToObj(i -> state.members().get(i).open(saved, "member-" + i))
                      .toList(),
                  state.difficulty().open(saved, OF_DIFFICULTY)));
        });
  }

  public Blend blend() {
    return blend;
  }

  @Override
  State state() {
    return new State(
        blend.line(), blend.members().stream().map(Part::of).toList(), Part.of(blend.difficulty()));
  }

  @Override
  Map<String, byte[]> attachments() {
    Map<String, byte[]> files = new HashMap<>();
    for (int i = 0; i < blend.members().size(); i++) {
      attach(files, "member-" + i, blend.members().get(i));
    }
    attach(files, OF_DIFFICULTY, blend.difficulty());
    return files;
  }

  @Override
  List<StructField> adds() {
    return List.of(field(OUTPUT, DataTypes.DoubleType), field(DIFFICULTY, DataTypes.DoubleType));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    Dataset<Row> rows = input.drop(OUTPUT, DIFFICULTY);
    int features = rows.schema().fieldIndex(FEATURES);
    Broadcast<Blend> shared =
        JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext()).broadcast(blend);
    MapPartitionsFunction<Row, Row> predict =
        partition -> {
          if (!partition.hasNext()) {
            return partition;
          }
          Blend.Loaded model = new Blend.Loaded(shared.value());
          return VectorBatches.extend(
              partition,
              features,
              batch -> List.of(model.logPrices(batch), model.difficulties(batch)),
              model::close);
        };
    return rows.mapPartitions(predict, Encoders.row(transformSchema(rows.schema())));
  }

  private static void attach(Map<String, byte[]> files, String name, Member member) {
    for (int fold = 0; fold < member.folds().size(); fold++) {
      files.put(fileName(name, fold), member.folds().get(fold).model());
    }
  }

  private static String fileName(String member, int fold) {
    return member + "-fold-" + fold + ".ubj";
  }
}
