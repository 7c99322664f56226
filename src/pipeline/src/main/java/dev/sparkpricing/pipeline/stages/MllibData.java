package dev.sparkpricing.pipeline.stages;

import static org.apache.spark.ml.linalg.SQLDataTypes.MatrixType;
import static org.apache.spark.ml.linalg.SQLDataTypes.VectorType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.NaiveBayesModel;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** The one table in which MLlib stores a model that is a few vectors. */
record MllibData(StructType schema, List<Row> rows) {
  private static final StructType NONE = new StructType();

  /** Empty for any other stage. */
  static Optional<MllibData> of(Params stage) {
    if (stage instanceof LinearRegressionModel line) {
      return row(
          NONE.add("intercept", DoubleType, false)
              .add("coefficients", VectorType())
              .add("scale", DoubleType, false),
          line.intercept(),
          line.coefficients(),
          line.scale());
    }
    if (stage instanceof LinearSVCModel svm) {
      return row(
          NONE.add("coefficients", VectorType()).add("intercept", DoubleType, false),
          svm.coefficients(),
          svm.intercept());
    }
    if (stage instanceof LogisticRegressionModel logistic) {
      return row(
          NONE.add("numClasses", IntegerType, false)
              .add("numFeatures", IntegerType, false)
              .add("interceptVector", VectorType())
              .add("coefficientMatrix", MatrixType())
              .add("isMultinomial", BooleanType, false),
          logistic.numClasses(),
          logistic.numFeatures(),
          logistic.interceptVector(),
          logistic.coefficientMatrix(),
          logistic.coefficientMatrix().numRows() == logistic.numClasses());
    }
    if (stage instanceof NaiveBayesModel bayes) {
      return row(
          NONE.add("pi", VectorType()).add("theta", MatrixType()).add("sigma", MatrixType()),
          bayes.pi(),
          bayes.theta(),
          bayes.sigma());
    }
    return stage instanceof KMeansModel segments
        ? Optional.of(centres(segments.clusterCenters()))
        : Optional.empty();
  }

  private static MllibData centres(Vector[] centres) {
    return new MllibData(
        NONE.add("clusterIdx", IntegerType, false).add("clusterCenter", VectorType()),
        IntStream.range(0, centres.length)
            .mapToObj(i -> RowFactory.create(i, centres[i]))
            .toList());
  }

  private static Optional<MllibData> row(StructType schema, Object... cells) {
    return Optional.of(new MllibData(schema, List.of(RowFactory.create(cells))));
  }
}
