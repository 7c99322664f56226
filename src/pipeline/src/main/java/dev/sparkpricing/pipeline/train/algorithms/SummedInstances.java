package dev.sparkpricing.pipeline.train.algorithms;

import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.ml.feature.Instance;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;

/**
 * Rows for MLlib's normal solver, which sums them up once however often it asks. Its sums depend on
 * no setting, so one pass serves a whole grid. For that solver alone, and for one thread.
 */
final class SummedInstances extends RDD<Instance> {
  private static final long serialVersionUID = 1L;

  private final RDD<Instance> rows;
  private transient @Nullable Object sums;

  SummedInstances(RDD<Instance> rows) {
    super(rows, rows.elementClassTag());
    this.rows = rows;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <U> U treeAggregate(
      U zero,
      Function2<U, Instance, U> add,
      Function2<U, U, U> merge,
      int depth,
      boolean endOnExecutor,
      ClassTag<U> type) {
    if (sums == null) {
      sums = rows.treeAggregate(zero, add, merge, depth, endOnExecutor, type);
    }
    return (U) sums;
  }

  @Override
  public Iterator<Instance> compute(Partition partition, TaskContext task) {
    return rows.iterator(partition, task);
  }

  @Override
  public Partition[] getPartitions() {
    return rows.partitions();
  }
}
