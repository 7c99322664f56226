package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.ml.linalg.SQLDataTypes.MatrixType;
import static org.apache.spark.ml.linalg.SQLDataTypes.VectorType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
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
import java.util.stream.IntStream;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.classification.ClassificationModel;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.NaiveBayesModel;
import org.apache.spark.ml.classification.OneVsRestModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.regression.LinearRegressionModel;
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
    if (stage instanceof DecisionTreeModel tree) {
      addSizes(stage, metadata);
      table(folder.child("data"), MllibTreeRows.NODE, MllibTreeRows.of(tree.rootNode()));
    } else if (stage instanceof RandomForestRegressionModel
        || stage instanceof RandomForestClassificationModel) {
      addSizes(stage, metadata);
      forest((TreeEnsembleModel<?>) stage, metadata, folder);
    } else if (!(stage instanceof DefaultParamsWritable) && !numbers(stage, folder.child("data"))) {
      try {
        ((MLWritable) stage).write().session(spark).save(folder.toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return;
    }
    StageMetadata.write(metadata, store, folder);
  }

  /** False if the stage is not one of the models that are a few vectors. */
  private boolean numbers(Params stage, Location data) {
    StructType none = new StructType();
    if (stage instanceof LinearRegressionModel line) {
      row(
          data,
          none.add("intercept", DoubleType, false)
              .add("coefficients", VectorType())
              .add("scale", DoubleType, false),
          line.intercept(),
          line.coefficients(),
          line.scale());
    } else if (stage instanceof LinearSVCModel svm) {
      row(
          data,
          none.add("coefficients", VectorType()).add("intercept", DoubleType, false),
          svm.coefficients(),
          svm.intercept());
    } else if (stage instanceof LogisticRegressionModel logistic) {
      row(
          data,
          none.add("numClasses", IntegerType, false)
              .add("numFeatures", IntegerType, false)
              .add("interceptVector", VectorType())
              .add("coefficientMatrix", MatrixType())
              .add("isMultinomial", BooleanType, false),
          logistic.numClasses(),
          logistic.numFeatures(),
          logistic.interceptVector(),
          logistic.coefficientMatrix(),
          logistic.coefficientMatrix().numRows() == logistic.numClasses());
    } else if (stage instanceof NaiveBayesModel bayes) {
      row(
          data,
          none.add("pi", VectorType()).add("theta", MatrixType()).add("sigma", MatrixType()),
          bayes.pi(),
          bayes.theta(),
          bayes.sigma());
    } else if (stage instanceof KMeansModel segments) {
      Vector[] centres = segments.clusterCenters();
      table(
          data,
          none.add("clusterIdx", IntegerType, false).add("clusterCenter", VectorType()),
          IntStream.range(0, centres.length)
              .mapToObj(i -> RowFactory.create(i, centres[i]))
              .toList());
    } else {
      return false;
    }
    return true;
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

  private void row(Location folder, StructType schema, Object... cells) {
    table(folder, schema, List.of(RowFactory.create(cells)));
  }

  private void table(Location folder, StructType schema, List<Row> rows) {
    store.write(folder.child("part-00000.zstd.parquet"), ParquetBytes.of(schema, rows));
  }
}
