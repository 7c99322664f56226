package dev.sparkpricing.pipeline.predict;

import dev.sparkpricing.model.blend.Slots;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.prices.PriceRange;
import dev.sparkpricing.pipeline.stages.BlendedTrees;
import dev.sparkpricing.pipeline.stages.BoostedTrees;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Transformer;

/** A price model from its features on. Any thread may call it until it is closed. */
public final class Pricer implements AutoCloseable {
  /** A prediction and its range. */
  public record Price(double predicted, double low, double high) {}

  private final Predictor predictor;
  private final PriceWithRange last;
  private final List<String> owners;

  /** For the stages of a price model, which are always three. */
  public Pricer(Transformer[] stages) {
    ListingEncoder first = (ListingEncoder) stages[0];
    Encoder encoder = first.encoder();
    last = (PriceWithRange) stages[2];
    owners = Slots.of(encoder).owners();
    if (stages[1] instanceof BlendedTrees blended) {
      predictor = new BlendPredictor(blended.blend());
    } else if (stages[1] instanceof BoostedTrees boosted) {
      predictor = BlendPredictor.of(boosted.members(), encoder.width());
    } else {
      double[] unknown = new double[encoder.width()];
      Arrays.fill(unknown, Double.NaN);
      predictor = MllibPredictor.of(stages[1], first.scaled(unknown));
    }
  }

  public List<Price> prices(List<double[]> rows) {
    double[] outputs = predictor.outputs(rows);
    double[] powers = predictor.difficulties(rows);
    PriceRange range = last.range();
    List<Price> prices = new ArrayList<>();
    for (int row = 0; row < outputs.length; row++) {
      double price = last.scale().price(outputs[row]);
      // StrictMath, as in Spark's pow.
      prices.add(
          new Price(
              price,
              price * StrictMath.pow(range.lowFactor(), powers[row]),
              price * StrictMath.pow(range.highFactor(), powers[row])));
    }
    return prices;
  }

  public boolean isAtLimit(Price price) {
    return last.scale().atLimit(price.predicted());
  }

  public List<Reasons> reasons(List<double[]> rows) {
    double[] outputs = predictor.outputs(rows);
    List<Predictor.Parts> parts = predictor.parts(rows);
    return IntStream.range(0, outputs.length)
        .mapToObj(row -> Reasons.of(parts.get(row), outputs[row], last.scale(), owners))
        .toList();
  }

  @Override
  public void close() {
    predictor.close();
  }
}
