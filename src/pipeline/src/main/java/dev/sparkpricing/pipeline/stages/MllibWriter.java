package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.classification.ClassificationModel;
import org.apache.spark.ml.classification.OneVsRestModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.regression.RandomForestRegressionModel;
import org.apache.spark.ml.tree.DecisionTreeModel;
import org.apache.spark.ml.tree.TreeEnsembleModel;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Saves the commonest of MLlib's models from the driver, in MLlib's own format. Its writers take a
 * query, a job and a commit for each small file.
 */
record MllibWriter(Store store, SparkSession spark) {
  /** Any other stage is left to its own writer. */
  void write(Params stage, Location folder) {
    if (stage instanceof OneVsRestModel each) {
      oneVsRest(each, folder);
      return;
    }
    ObjectNode metadata = StageMetadata.of(stage, spark);
    Optional<MllibData> vectors = MllibData.of(stage);
    if (vectors.isPresent()) {
      table(folder.child("data"), vectors.get().schema(), vectors.get().rows());
    } else if (stage instanceof DecisionTreeModel tree) {
      addSizes(stage, metadata);
      table(folder.child("data"), MllibTreeRows.NODE, MllibTreeRows.of(tree.rootNode()));
    } else if (stage instanceof RandomForestRegressionModel
        || stage instanceof RandomForestClassificationModel) {
      addSizes(stage, metadata);
      forest((TreeEnsembleModel<?>) stage, metadata, folder);
    } else if (!(stage instanceof DefaultParamsWritable)) {
      try {
        ((MLWritable) stage).write().session(spark).save(folder.toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return;
    }
    StageMetadata.write(metadata, store, folder);
  }

  private void oneVsRest(OneVsRestModel each, Location folder) {
    Param<Object> classifier = each.getParam("classifier");
    write((Params) each.getOrDefault(classifier), folder.child("classifier"));
    for (int i = 0; i < each.models().length; i++) {
      write(each.models()[i], folder.child("model_" + i));
    }
    // MLlib stores this model's defaults as if they were set, and its classifier apart.
    ObjectNode metadata =
        StageMetadata.of(each.copy(each.extractParamMap()).clear(classifier), spark)
            .put("labelMetadata", each.labelMetadata().json())
            .put("numClasses", each.models().length);
    StageMetadata.write(metadata, store, folder);
  }

  private void forest(TreeEnsembleModel<?> forest, ObjectNode metadata, Location folder) {
    DecisionTreeModel[] trees = forest.trees();
    metadata.put("numTrees", trees.length);
    List<Row> described = new ArrayList<>();
    List<Row> nodes = new ArrayList<>();
    for (int id = 0; id < trees.length; id++) {
      described.add(
          RowFactory.create(
              id, StageMetadata.line((Params) trees[id], spark), forest.treeWeights()[id]));
      for (Row node : MllibTreeRows.of(trees[id].rootNode())) {
        nodes.add(RowFactory.create(id, node));
      }
    }
    table(
        folder.child("treesMetadata"),
        new StructType()
            .add("_1", IntegerType, false)
            .add("_2", StringType)
            .add("_3", DoubleType, false),
        described);
    table(
        folder.child("data"),
        new StructType().add("treeID", IntegerType, false).add("nodeData", MllibTreeRows.NODE),
        nodes);
  }

  private static void addSizes(Params trees, ObjectNode metadata) {
    metadata.put("numFeatures", ((PredictionModel<?, ?>) trees).numFeatures());
    if (trees instanceof ClassificationModel<?, ?> classifier) {
      metadata.put("numClasses", classifier.numClasses());
    }
  }

  private void table(Location folder, StructType schema, List<Row> rows) {
    store.write(folder.child("part-00000.zstd.parquet"), ParquetBytes.of(schema, rows));
  }
}
