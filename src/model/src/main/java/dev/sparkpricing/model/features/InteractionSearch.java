package dev.sparkpricing.model.features;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.model.cells.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Interaction detection: finds the pairs and triples of columns whose combinations move the price,
 * by an analysis of variance of the linear terms' residuals. A sample is enough to find them, and
 * {@link Backfit} then learns their effects from all the rows. Trees are slow to learn these, since
 * no first split gains anything.
 */
public final class InteractionSearch {
  /** Each costs a pass over all the rows. */
  private static final int MAX_TERMS = 4;

  /** These make 680 pairs and triples. */
  private static final int MAX_COLUMNS = 16;

  private static final int MAX_EFFECTS = 20_000;

  /** A gain is taken as so many standard errors less, since the best of hundreds is chosen. */
  private static final double CAUTION = 4;

  /** The share of the residuals' variance that a term must explain. */
  private static final double MIN_GAIN = 0.005;

  /** For each column that may take part, the bin of each of the sample's rows. */
  private final Map<Binning, int[]> bins;

  private final double[] residuals;
  private final long allRows;

  /**
   * A candidate's analysis.
   *
   * @param gain the share of the variance that it would explain, if learned from all the rows
   * @param effects as the sample shows them
   */
  private record Analysis(List<Binning> axes, double gain, double[] effects) {}

  private InteractionSearch(Map<Binning, int[]> bins, double[] residuals, long allRows) {
    this.bins = bins;
    this.residuals = residuals;
    this.allRows = allRows;
  }

  /**
   * The terms that would pay, with no effects yet.
   *
   * @param encoder with the linear terms of the sample
   * @param types the columns that may take part
   * @param allRows how many rows the effects will be learned from
   */
  public static List<InteractionTerm> find(
      Sample sample, Encoder encoder, Map<String, ColumnType> types, long allRows) {
    Sample timeless = encoder.market().map(sample::deflated).orElse(sample);
    double[] residuals = Arrays.stream(timeless.prices()).map(Math::log).toArray();
    List<Map.Entry<String, Double>> variances = new ArrayList<>();
    for (Encoding encoding : encoder.encodings()) {
      if (encoding instanceof LinearTerm term) {
        double[] parts = each(sample, term.column()).mapToDouble(term::of).toArray();
        Arrays.setAll(residuals, row -> residuals[row] - parts[row]);
        variances.add(Map.entry(term.column(), StatUtils.variance(parts)));
      }
    }
    // Columns that matter alone are the likeliest to matter together.
    List<Binning> axes =
        variances.stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .filter(column -> canBin(types.getOrDefault(column, ColumnType.TEXT)))
            .map(
                column ->
                    Binning.learn(sample, column, types.getOrDefault(column, ColumnType.TEXT)))
            .filter(axis -> axis.count() > 1 && 2 * axis.count() <= MAX_EFFECTS)
            .limit(MAX_COLUMNS)
            .toList();
    Map<Binning, int[]> bins =
        axes.stream()
            .collect(
                Collectors.toMap(
                    axis -> axis,
                    axis -> each(sample, axis.column()).mapToInt(axis::of).toArray()));
    return new InteractionSearch(bins, residuals, allRows).select(candidates(axes));
  }

  private static boolean canBin(ColumnType type) {
    return type != ColumnType.TEXT && type != ColumnType.LIST;
  }

  private static Stream<@Nullable Object> each(Sample sample, String column) {
    int index = sample.indexOf(column);
    return sample.rows().parallelStream().map(row -> row[index]);
  }

  private static List<List<Binning>> candidates(List<Binning> axes) {
    List<List<Binning>> all = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      for (int j = i + 1; j < axes.size(); j++) {
        all.add(List.of(axes.get(i), axes.get(j)));
        for (int k = j + 1; k < axes.size(); k++) {
          all.add(List.of(axes.get(i), axes.get(j), axes.get(k)));
        }
      }
    }
    return all.stream().filter(own -> InteractionTerm.size(own) <= MAX_EFFECTS).toList();
  }

  /** Forward selection: each choice is taken off the residuals, so that none is found twice. */
  private List<InteractionTerm> select(List<List<Binning>> candidates) {
    List<InteractionTerm> chosen = new ArrayList<>();
    List<List<Binning>> left = candidates;
    while (chosen.size() < MAX_TERMS) {
      List<Analysis> paying =
          left.parallelStream()
              .map(this::analyse)
              .filter(analysis -> analysis.gain >= MIN_GAIN)
              .sorted(Comparator.comparingDouble(Analysis::gain).reversed())
              .toList();
      if (paying.isEmpty()) {
        break;
      }
      Analysis best = paying.get(0);
      chosen.add(InteractionTerm.over(best.axes));
      int[] places = places(best.axes);
      Arrays.setAll(
          residuals, row -> residuals[row] - (places[row] < 0 ? 0 : best.effects[places[row]]));
      left = paying.stream().skip(1).map(Analysis::axes).toList();
    }
    return chosen;
  }

  private Analysis analyse(List<Binning> axes) {
    int[] places = places(axes);
    int[] counts = new int[(int) InteractionTerm.size(axes)];
    double[] sums = new double[counts.length];
    double squares = 0;
    for (int row = 0; row < places.length; row++) {
      if (places[row] >= 0) {
        counts[places[row]]++;
        sums[places[row]] += residuals[row];
        squares += residuals[row] * residuals[row];
      }
    }
    int[] filled = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
    int rows = Arrays.stream(counts).sum();
    double mean = Arrays.stream(sums).sum() / rows;
    double fitted = Arrays.stream(filled).mapToDouble(i -> sums[i] * sums[i] / counts[i]).sum();
    double noise = (squares - fitted) / (rows - filled.length);
    double chance = noise * (filled.length + CAUTION * Math.sqrt(2.0 * filled.length));
    double signal = (fitted - rows * mean * mean - chance) / rows;
    if (!(signal > 0) || rows < 2 * filled.length) {
      return new Analysis(axes, 0, new double[0]);
    }
    double share = (double) rows / places.length;
    double learnable = signal / (signal + noise * filled.length / (share * allRows));
    Arrays.setAll(sums, i -> counts[i] == 0 ? 0 : sums[i] / counts[i] - mean);
    return new Analysis(axes, share * learnable * signal / (signal + noise), sums);
  }

  /** As {@link InteractionTerm#indexOf}, for each of the sample's rows. */
  private int[] places(List<Binning> axes) {
    int[] places = new int[residuals.length];
    for (Binning axis : axes) {
      int[] own = requireNonNull(bins.get(axis));
      int count = axis.count();
      for (int row = 0; row < places.length; row++) {
        places[row] = InteractionTerm.place(places[row], count, own[row]);
      }
    }
    return places;
  }
}
