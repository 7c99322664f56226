package dev.sparkpricing.model.price;

import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.boosting.Trees;
import java.util.List;
import java.util.stream.IntStream;

/** The default model. XGBoost alone is a blend of one member and no line. */
public final class BlendPredictor implements Predictor {
  private final Blend.Loaded model;
  private final boolean sizesRanges;
  private final int folds;

  public BlendPredictor(Blend blend) {
    this(blend, true);
  }

  private BlendPredictor(Blend blend, boolean sizesRanges) {
    this.model = new Blend.Loaded(blend);
    this.sizesRanges = sizesRanges;
    folds = blend.members().stream().mapToInt(member -> member.folds().size()).max().orElse(1);
  }

  public static BlendPredictor of(List<Trees> folds, int width) {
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
  public int folds() {
    return folds;
  }

  @Override
  public double[] outputsOfFold(List<double[]> rows, int fold) {
    return model.logPricesOfFold(rows, fold);
  }

  @Override
  public void warmUp() {
    model.flatten();
  }

  @Override
  public void close() {
    model.close();
  }
}
