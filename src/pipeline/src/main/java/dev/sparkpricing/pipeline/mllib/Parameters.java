package dev.sparkpricing.pipeline.mllib;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.stages.StoredStage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** Sets an estimator's parameters from a spec, by MLlib's own names and rules. */
public final class Parameters {
  /** They concern the wiring or the cluster, which are the pipeline's to set. */
  private static final Set<String> RESERVED =
      Set.of(
          "cacheNodeIds",
          "checkpointInterval",
          "featureIndex",
          "intermediateStorageLevel",
          "validationTol");

  private Parameters() {}

  /**
   * Sets the parameters; this needs no session.
   *
   * @throws UserFault for a name or a value that the estimator does not take; needs no session
   */
  public static <T extends Params> T set(T estimator, Map<String, JsonNode> values, String field) {
    values.forEach(
        (name, value) -> {
          Param<Object> parameter = find(estimator, name, field);
          try {
            estimator.set(parameter, convert(parameter, value));
          } catch (IllegalArgumentException e) {
            throw new UserFault(
                UserFault.Reason.INVALID_SPEC,
                "%s.%s: %s is not a valid value. MLlib says of it: %s"
                    .formatted(field, name, value, parameter.doc()));
          }
        });
    return estimator;
  }

  /** Sets a parameter that only some estimators have. */
  public static void setIfPresent(Params estimator, String name, Object value) {
    if (estimator.hasParam(name)) {
      estimator.set(estimator.getParam(name), value);
    }
  }

  /** The value of a parameter that only some estimators have. */
  @SuppressWarnings("unchecked")
  static <T> T get(Params estimator, String name, T otherwise) {
    return estimator.hasParam(name)
        ? (T) estimator.getOrDefault(estimator.getParam(name))
        : otherwise;
  }

  /** Points an estimator at the columns of a {@link TrainingTable}, and seeds it. */
  public static <T extends Params> T wire(T estimator, int seed) {
    setIfPresent(estimator, "featuresCol", StoredStage.FEATURES);
    setIfPresent(estimator, "labelCol", TrainingTable.LABEL);
    setIfPresent(estimator, "predictionCol", StoredStage.OUTPUT);
    setIfPresent(estimator, "rawPredictionCol", ColumnRefs.HIDDEN + "margins");
    setIfPresent(estimator, "probabilityCol", ColumnRefs.HIDDEN + "probabilities");
    setIfPresent(estimator, "seed", (long) seed);
    return estimator;
  }

  public static UserFault unknown(String field, String name, List<String> known) {
    String suggestion = Names.didYouMean(name, known);
    return new UserFault(
        UserFault.Reason.INVALID_SPEC,
        "%s.%s is not a parameter of this algorithm.%s"
            .formatted(
                field,
                name,
                suggestion.isEmpty() ? " It has " + String.join(", ", known) + "." : suggestion));
  }

  private static Param<Object> find(Params estimator, String name, String field) {
    List<String> known =
        Stream.of(estimator.params()).map(Param::name).filter(Parameters::settable).toList();
    if (!known.contains(name)) {
      throw unknown(field, name, known);
    }
    return estimator.getParam(name);
  }

  private static boolean settable(String name) {
    boolean vector =
        name.contains("BoundsOn")
            || name.equals("thresholds")
            || name.equals("quantileProbabilities");
    return !name.endsWith("Col") && !vector && !RESERVED.contains(name);
  }

  private static Object convert(Param<?> parameter, JsonNode value) {
    if (parameter instanceof IntParam) {
      return require(
          value.canConvertToExactIntegral() && value.canConvertToInt(), value.intValue());
    }
    if (parameter instanceof LongParam) {
      return require(
          value.canConvertToExactIntegral() && value.canConvertToLong(), value.longValue());
    }
    if (parameter instanceof DoubleParam) {
      return require(value.isNumber(), value.doubleValue());
    }
    if (parameter instanceof BooleanParam) {
      return require(value.isBoolean(), value.booleanValue());
    }
    return require(value.isValueNode(), value.asText());
  }

  private static Object require(boolean fits, Object value) {
    if (!fits) {
      throw new IllegalArgumentException();
    }
    return value;
  }
}
