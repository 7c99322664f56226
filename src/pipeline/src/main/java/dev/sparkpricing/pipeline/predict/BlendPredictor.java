package dev.sparkpricing.pipeline.predict;

import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.boosting.Trees;
import java.util.List;
import java.util.stream.IntStream;

/** The default model. XGBoost alone is a blend of one member and no line. */
final class BlendPredictor implements Predictor {
  private final Blend.Loaded model;
  private final boolean sizesRanges;

  BlendPredictor(Blend blend) {
    this(blend, true);
  }

  private BlendPredictor(Blend blend, boolean sizesRanges) {
    this.model = new Blend.Loaded(blend);
    this.sizesRanges = sizesRanges;
    model.flatten();
  }

  static BlendPredictor of(List<Trees> folds, int width) {
    Member all = new Member(IntStream.range(0, width).toArray(), 1, folds);
    return new BlendPredictor(
        new Blend(new Line(0, new int[0], new double[0]), List.of(all), Member.NONE), false);
  }

  @Override
  public double[] outputs(List<double[]> rows) {
    return model.logPrices(rows);
  }

  @Override
  public double[] difficulties(List<double[]> rows) {
    return sizesRanges ? model.difficulties(rows) : Predictor.super.difficulties(rows);
  }

  @Override
  public List<Parts> parts(List<double[]> rows) {
    double[] outputs = outputs(rows);
    double[][] values = model.contributions(rows);
    return IntStream.range(0, outputs.length)
        .mapToObj(row -> Parts.of(outputs[row], values[row]))
        .toList();
  }

  @Override
  public void close() {
    model.close();
  }
}
