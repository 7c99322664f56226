package dev.sparkpricing.pipeline.mllib;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.model.features.LabelledRows;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.StoredStage;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.ml.feature.Instance;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Some of the examples, as what an MLlib estimator fits. */
public final class TrainingTable {
  public static final String LABEL = ColumnRefs.HIDDEN + "label";

  /** A row's weight, or for survival its censoring mark. */
  public static final String EXTRA = ColumnRefs.HIDDEN + "extra";

  private static final StructType SCHEMA =
      new StructType()
          .add(StoredStage.FEATURES, SQLDataTypes.VectorType(), false)
          .add(LABEL, DataTypes.DoubleType, false)
          .add(EXTRA, DataTypes.DoubleType, false);

  private final Examples examples;
  private final Layout layout;

  /** Which examples are in the table. */
  @FunctionalInterface
  public interface Selection extends Predicate<Example>, Serializable {}

  /** A number for an example, which tasks can compute. */
  @FunctionalInterface
  public interface Measure extends ToDoubleFunction<Example>, Serializable {}

  /** The class that a model gives to scaled features. */
  @FunctionalInterface
  public interface Prediction extends ToDoubleFunction<Vector>, Serializable {}

  /** The part that goes to tasks. */
  private record Layout(Selection selection, Scaler scaler, Measure label, Measure extra)
      implements Serializable {
    Row row(Example example) {
      return RowFactory.create(
          Vectors.dense(scaler.apply(example.features())),
          label.applyAsDouble(example),
          extra.applyAsDouble(example));
    }

    Instance instance(Example example) {
      return new Instance(
          label.applyAsDouble(example),
          extra.applyAsDouble(example),
          Vectors.dense(scaler.apply(example.features())));
    }

    List<Integer> outcome(Example example, Prediction model) {
      return List.of(
          (int) label.applyAsDouble(example),
          (int) model.applyAsDouble(Vectors.dense(scaler.apply(example.features()))));
    }

    LabelledRows labelled(Example[] all) {
      List<Example> rows = Stream.of(all).filter(selection).toList();
      return new LabelledRows(
          Examples.features(rows),
          scaler,
          rows.stream().mapToDouble(label).toArray(),
          rows.stream().mapToDouble(extra).toArray());
    }
  }

  public TrainingTable(
      Examples examples, Selection selection, Scaler scaler, Measure label, Measure extra) {
    this.examples = examples;
    layout = new Layout(selection, scaler, label, extra);
  }

  public Dataset<Row> rows() {
    return examples.session().createDataFrame(selected().map(layout::row), SCHEMA);
  }

  /** The rows as MLlib's solvers take them. */
  public RDD<Instance> instances() {
    return selected().map(layout::instance).rdd();
  }

  /** Whether one task can hold all the rows. */
  boolean fitsInMemory() {
    return examples.complete();
  }

  /** Whether they are also so few that spreading the work over tasks would not pay. */
  boolean fitsInOneTask() {
    return fitsInMemory() && examples.all().getNumPartitions() == 1;
  }

  /** Counts the rows by their label, and by the class that a model gives them. */
  public Map<List<Integer>, Long> confusion(Prediction model) {
    return fitsInMemory()
        ? onDriver().collect(groupingBy(example -> layout.outcome(example, model), counting()))
        : confusionInTasks(model);
  }

  Map<List<Integer>, Long> confusionInTasks(Prediction model) {
    Layout own = layout;
    return selected().map(example -> own.outcome(example, model)).countByValue();
  }

  /** Scaled, where all the rows are on the driver. */
  double[][] features() {
    return onDriver()
        .map(example -> layout.scaler().apply(example.features()))
        .toArray(double[][]::new);
  }

  int width() {
    return layout.scaler().units().length;
  }

  /** Where the labels are classes, and all the rows are on the driver. */
  int classes() {
    return 1 + (int) onDriver().mapToDouble(layout.label()).max().orElseThrow();
  }

  /** How many of the tasks that some work could have are worth their start. */
  int tasksFor(int most) {
    return fitsInOneTask()
        ? Math.min(most, examples.session().sparkContext().defaultParallelism())
        : most;
  }

  /** Numbered tasks, each of which has all the rows. */
  <R> List<R> inTasks(int count, Function2<LabelledRows, Integer, R> work) {
    Layout own = layout;
    return examples.inTasks(count, (all, task) -> work.call(own.labelled(all), task));
  }

  private Stream<Example> onDriver() {
    return examples.onDriver(fold -> true).stream().filter(layout.selection());
  }

  private JavaRDD<Example> selected() {
    return examples.all().filter(layout.selection()::test);
  }

  public static Scaler scaler(List<double[]> rows, int width, Scaling scaling) {
    return Scaler.learn(
        rows,
        width,
        switch (scaling) {
          case NONE -> Scaler.Kind.NONE;
          case STANDARD -> Scaler.Kind.STANDARD;
          case MIN_MAX -> Scaler.Kind.MIN_MAX;
        });
  }
}
