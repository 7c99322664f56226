package dev.sparkpricing.pipeline.train.blend;

import com.google.common.collect.Lists;
import dev.sparkpricing.model.blend.Lesson;
import dev.sparkpricing.model.blend.TrainingRows;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** Runs lessons with each fold as one ordinary Spark task, so executors may come and go. */
final class Tuition implements AutoCloseable {
  private final JavaSparkContext spark;
  private final Broadcast<TrainingRows> shared;
  private final List<Integer> folds;

  private record Task(Lesson lesson, int fold) implements Serializable {}

  Tuition(SparkSession session, TrainingRows rows) {
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    shared = spark.broadcast(rows);
    folds = rows.foldNumbers();
  }

  /** For each lesson, its folds. */
  List<List<Lesson.Learned>> run(List<Lesson> lessons) {
    List<Task> tasks =
        lessons.stream()
            .flatMap(lesson -> folds.stream().map(fold -> new Task(lesson, fold)))
            .toList();
    Broadcast<TrainingRows> rows = shared;
    List<Lesson.Learned> learned =
        spark
            .parallelize(tasks, tasks.size())
            .map(task -> task.lesson().learn(rows.value(), task.fold()))
            .collect();
    return Lists.partition(learned, folds.size()).stream().map(List::copyOf).toList();
  }

  /** The rows, for other tasks. */
  Broadcast<TrainingRows> rows() {
    return shared;
  }

  /** What each fold may take, if a lesson is to end in this time on the cores there are now. */
  Duration shareOf(Duration time) {
    return time.dividedBy((folds.size() - 1) / spark.defaultParallelism() + 1);
  }

  @Override
  public void close() {
    shared.unpersist(false);
  }
}
