package dev.sparkpricing.model.features;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.linear.Ridge;
import dev.sparkpricing.model.linear.SparseRow;
import dev.sparkpricing.model.time.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The design matrix of a hedonic ridge regression: a sample's rows, spread over each column's
 * basis.
 */
public final class HedonicDesign {
  /**
   * As for {@link TargetEncoding}: a label's own rows and the rest count equally at about this
   * many.
   */
  static final double PENALTY = 12;

  /** A period's flag is this large, so that the penalty hardly holds the market's level back. */
  private static final float PERIOD_FLAG = 5;

  private final List<String> columns;
  private final List<Basis> bases;
  private final int[] offsets;
  private final List<SparseRow> rows;

  /** A column's basis, and its cell of each of the sample's rows, spread over that. */
  private record Part(Basis basis, IntFunction<SparseRow> ofRow) {}

  public HedonicDesign(Sample sample, Map<String, ColumnType> types) {
    columns = List.copyOf(types.keySet());
    List<Part> parts =
        List.copyOf(types.entrySet()).parallelStream()
            .map(column -> part(sample, column.getKey(), column.getValue()))
            .toList();
    bases = parts.stream().map(Part::basis).toList();
    offsets = new int[columns.size() + 1];
    for (int i = 0; i < columns.size(); i++) {
      offsets[i + 1] = offsets[i] + bases.get(i).width();
    }
    rows =
        IntStream.range(0, sample.size())
            .parallel()
            .mapToObj(
                row ->
                    SparseRow.join(
                        parts.stream().map(part -> part.ofRow().apply(row)).toList(), offsets))
            .toList();
  }

  /** Rows of weight zero have no part in it. */
  Ridge fit(double[] logPrices, double[] weights) {
    return Ridge.fit(rows, width(), logPrices, weights, PENALTY);
  }

  /** Each column's part of a fit. That of a monotone column is kept to its way. */
  List<Encoding> terms(Ridge ridge, Map<String, Monotone> monotone) {
    List<Encoding> terms = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      double[] own = Arrays.copyOfRange(ridge.coefficients(), offsets[i], offsets[i + 1]);
      Monotone way = monotone.get(columns.get(i));
      terms.add(
          new LinearTerm(
              columns.get(i),
              bases.get(i),
              way == null ? own : RankLogBasis.constrained(own, way),
              ridge.centre(offsets[i], offsets[i + 1])));
    }
    return terms;
  }

  /** Each row's log price, less what its columns explain. */
  double[] residuals(Ridge ridge, double[] logPrices) {
    double intercept = ridge.intercept();
    return IntStream.range(0, rows.size())
        .mapToDouble(row -> logPrices[row] - intercept - rows.get(row).dot(ridge.coefficients()))
        .toArray();
  }

  /**
   * The time-dummy method: residuals that keep the market's movement, from a fit that also has a
   * flag for each period. Without the flags, a column that changes over time would take the credit.
   */
  double[] residualsOverTime(
      Periods periods, double[] dates, double[] logPrices, double[] weights) {
    int[] starts = {0, width()};
    List<SparseRow> flagged =
        IntStream.range(0, rows.size())
            .mapToObj(
                row ->
                    SparseRow.join(
                        List.of(
                            rows.get(row),
                            new SparseRow(
                                new int[] {1 + periods.of(dates[row])}, new float[] {PERIOD_FLAG})),
                        starts))
            .toList();
    return residuals(
        Ridge.fit(flagged, width() + 1 + periods.count(), logPrices, weights, PENALTY), logPrices);
  }

  private int width() {
    return offsets[columns.size()];
  }

  private static Part part(Sample sample, String column, ColumnType type) {
    int cell = sample.indexOf(column);
    if (type == ColumnType.TEXT) {
      return words(sample, cell, Vocabulary.Reading.of(sample, column, type));
    }
    Basis basis =
        type == ColumnType.CATEGORY || type == ColumnType.LIST
            ? Vocabulary.learn(sample, column, Vocabulary.Reading.of(sample, column, type))
            : RankLogBasis.learn(sample, column);
    return new Part(basis, row -> basis.expand(sample.rows().get(row)[cell]));
  }

  /** Taking a text apart is slow, so it is done once, for the vocabulary and for the row. */
  private static Part words(Sample sample, int cell, Vocabulary.Reading reading) {
    List<int[]> hashes =
        sample.rows().stream()
            .map(row -> row[cell] instanceof String text ? reading.hashes(text) : new int[0])
            .toList();
    Vocabulary words = Vocabulary.learn(hashes.stream(), sample.size(), reading);
    return new Part(words, row -> words.expandHashes(hashes.get(row)));
  }
}
