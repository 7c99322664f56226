package dev.sparkpricing.pipeline.stages;

import dev.sparkpricing.model.price.BlendPredictor;
import dev.sparkpricing.model.price.PermutationImportance;
import dev.sparkpricing.model.price.Predictor;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.predict.MllibPredictor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.IsotonicRegressionModel;
import org.apache.spark.ml.regression.RegressionModel;

/** The first two of a price model's three stages: from cells to features, and on to an output. */
public record LeadingStages(ListingEncoder encoder, Transformer regressor) implements Serializable {

  /** Those saved just before a stage; empty if someone put the stage in a pipeline of their own. */
  static Optional<LeadingStages> before(StoredStage.Saved last) {
    Path folder = new Path(last.folder());
    List<String> names = last.store().folders(folder.getParent()).stream().sorted().toList();
    int place = names.indexOf(folder.getName());
    if (place < 2 || !names.get(place - 2).endsWith(ListingEncoder.class.getSimpleName())) {
      return Optional.empty();
    }
    ListingEncoder encoder =
        ListingEncoder.read().load(new Path(folder.getParent(), names.get(place - 2)).toString());
    StageFolder second =
        new StageFolder(last.store(), new Path(folder.getParent(), names.get(place - 1)));
    Object regressor = second.load(second.className(), last.spark());
    return Stream.of(
                BlendedTrees.class,
                BoostedTrees.class,
                RegressionModel.class,
                IsotonicRegressionModel.class,
                DecisionTreeRegressionModel.class)
            .anyMatch(type -> type.isInstance(regressor))
        ? Optional.of(new LeadingStages(encoder, (Transformer) regressor))
        : Optional.empty();
  }

  /** The regressor as plain Java. The caller closes it. */
  Predictor open() {
    int width = encoder.encoder().width();
    if (regressor instanceof BlendedTrees blended) {
      return new BlendPredictor(blended.blend());
    }
    if (regressor instanceof BoostedTrees boosted) {
      return BlendPredictor.of(boosted.members(), width);
    }
    double[] blank = new double[width];
    Arrays.fill(blank, Double.NaN);
    return MllibPredictor.of(regressor, encoder.scaled(blank));
  }

  /** The reference set with the importance that these stages give to each field. */
  ReferenceSet weigh(ReferenceSet reference, PriceScale scale) {
    if (reference.size() == 0) {
      return reference;
    }
    try (Predictor predictor = open()) {
      return PermutationImportance.measure(
          reference, encoder.lineage(), encoder.encoder(), predictor, scale);
    }
  }
}
