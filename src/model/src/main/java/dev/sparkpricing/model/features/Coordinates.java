package dev.sparkpricing.model.features;

import dev.sparkpricing.model.stats.Sorted;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The columns of latitude and longitude. */
public record Coordinates(String latitude, String longitude) {
  /** With fewer, a listing's neighbours are simply everyone. */
  private static final int MIN_POINTS = 50;

  /** Whether enough rows have a place, with any one fold left out. */
  public boolean usable(Sample sample, int folds) {
    int[] placed = placed(sample, fold -> true);
    return IntStream.range(0, folds)
        .allMatch(
            fold ->
                Arrays.stream(placed).filter(row -> sample.folds()[row] != fold).count()
                    >= MIN_POINTS);
  }

  /** Learns from the sample's rows in the given folds. */
  SpatialEncoding learn(Sample sample, IntPredicate folds, double[] residuals) {
    double[] north = sample.numbers(latitude);
    double[] east = sample.numbers(longitude);
    int[] everyone = placed(sample, fold -> true);
    SpatialEncoding.Centre centre =
        new SpatialEncoding.Centre(middle(north, everyone), middle(east, everyone));
    int[] chosen = placed(sample, folds);
    int[] rows =
        Arrays.stream(
                KdTree.order(
                    floats(chosen, row -> centre.east(east[row])),
                    floats(chosen, row -> centre.north(north[row]))))
            .map(index -> chosen[index])
            .toArray();
    return new SpatialEncoding(
        latitude,
        longitude,
        centre,
        new KdTree(
            floats(rows, row -> centre.east(east[row])),
            floats(rows, row -> centre.north(north[row]))),
        floats(rows, row -> Math.log(sample.prices()[row])),
        floats(rows, row -> residuals[row]));
  }

  private int[] placed(Sample sample, IntPredicate folds) {
    double[] north = sample.numbers(latitude);
    double[] east = sample.numbers(longitude);
    return IntStream.range(0, sample.size())
        .filter(
            row ->
                folds.test(sample.folds()[row]) && SpatialEncoding.onEarth(north[row], east[row]))
        .toArray();
  }

  private static double middle(double[] values, int[] rows) {
    return Sorted.of(Arrays.stream(rows).mapToDouble(row -> values[row])).upperMedian();
  }

  static float[] floats(int[] rows, IntToDoubleFunction value) {
    float[] floats = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      floats[i] = (float) value.applyAsDouble(rows[i]);
    }
    return floats;
  }
}
