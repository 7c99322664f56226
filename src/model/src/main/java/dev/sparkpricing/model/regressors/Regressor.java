package dev.sparkpricing.model.regressors;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sparkpricing.model.cache.Lazy;
import dev.sparkpricing.model.price.Predictor;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A fitted MLlib regressor. Stored in models: a kind's name and fields never change. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = GeneralizedLinearModel.class, name = "linear"),
  @JsonSubTypes.Type(value = IsotonicCurve.class, name = "curve"),
  @JsonSubTypes.Type(value = WeightedTrees.class, name = "trees")
})
public sealed interface Regressor permits GeneralizedLinearModel, IsotonicCurve, WeightedTrees {
  double predict(double[] row);

  /**
   * Prepares to take predictions apart.
   *
   * @param typical each feature's median, which lines and curves measure a row against
   */
  Function<double[], Predictor.Parts> explainer(double[] typical);

  default Predictor predictor(double[] typical) {
    Supplier<Function<double[], Predictor.Parts>> explainer = new Lazy<>(() -> explainer(typical));
    return new Predictor() {
      @Override
      public double[] outputs(List<double[]> rows) {
        return rows.stream().mapToDouble(row -> predict(row)).toArray();
      }

      @Override
      public List<Parts> parts(List<double[]> rows) {
        return rows.stream().map(explainer.get()).toList();
      }
    };
  }
}
