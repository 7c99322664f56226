package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A tree as MLlib stores it: a row for each node, in preorder. No feature is categorical. */
final class MllibTreeRows {
  private static final DataType NUMBERS = DataTypes.createArrayType(DoubleType, false);

  static final StructType NODE =
      new StructType()
          .add("id", IntegerType, false)
          .add("prediction", DoubleType, false)
          .add("impurity", DoubleType, false)
          .add("impurityStats", NUMBERS)
          .add("rawCount", LongType, false)
          .add("gain", DoubleType, false)
          .add("leftChild", IntegerType, false)
          .add("rightChild", IntegerType, false)
          .add(
              "split",
              new StructType()
                  .add("featureIndex", IntegerType, false)
                  .add("leftCategoriesOrThreshold", NUMBERS)
                  .add("numCategories", IntegerType, false));

  private static final int NONE = -1;

  private MllibTreeRows() {}

  static List<Row> of(Node root) {
    List<Row> rows = new ArrayList<>();
    add(root, rows);
    return rows;
  }

  private static int add(Node node, List<Row> rows) {
    int id = rows.size();
    rows.add(row(id, node, NONE, NONE, NONE, RowFactory.create(NONE, new double[0], NONE)));
    if (node instanceof InternalNode fork) {
      ContinuousSplit split = (ContinuousSplit) fork.split();
      int left = add(fork.leftChild(), rows);
      int right = add(fork.rightChild(), rows);
      Row test = RowFactory.create(split.featureIndex(), new double[] {split.threshold()}, NONE);
      rows.set(id, row(id, node, fork.gain(), left, right, test));
    }
    return id;
  }

  private static Row row(int id, Node node, double gain, int left, int right, Row split) {
    return RowFactory.create(
        id,
        node.prediction(),
        node.impurity(),
        node.impurityStats().stats(),
        node.impurityStats().rawCount(),
        gain,
        left,
        right,
        split);
  }
}
