package dev.sparkpricing.model.price;

import dev.sparkpricing.model.blend.Blend;
import dev.sparkpricing.model.blend.Line;
import dev.sparkpricing.model.blend.Member;
import dev.sparkpricing.model.boosting.Trees;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The default model. XGBoost alone is a blend of one member and no line. */
public final class BlendPredictor implements Predictor {
  private final Blend blend;
  private final boolean sizesRanges;
  private final int folds;

  /** Loaded at the first use, which never comes in a task whose rows are all complete. */
  private Blend.@Nullable Loaded loaded;

  public BlendPredictor(Blend blend) {
    this(blend, true);
  }

  private BlendPredictor(Blend blend, boolean sizesRanges) {
    this.blend = blend;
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
    return rows.isEmpty() ? new double[0] : model().logPrices(rows);
  }

  @Override
  public double[] difficulties(List<double[]> rows) {
    return sizesRanges && !rows.isEmpty()
        ? model().difficulties(rows)
        : Predictor.super.difficulties(rows);
  }

  @Override
  public List<Parts> parts(List<double[]> rows) {
    double[] outputs = outputs(rows);
    double[][] values = model().contributions(rows);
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
    return rows.isEmpty() ? new double[0] : model().logPricesOfFold(rows, fold);
  }

  @Override
  public void warmUp() {
    model().flatten();
  }

  @Override
  public synchronized void close() {
    if (loaded != null) {
      loaded.close();
    }
  }

  private synchronized Blend.Loaded model() {
    if (loaded == null) {
      loaded = new Blend.Loaded(blend);
    }
    return loaded;
  }
}
