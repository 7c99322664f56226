package dev.sparkpricing.model.features;

import dev.sparkpricing.model.linear.SparseRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of backfitting: learns a signal again from sums over all the rows, where the encoder had
 * only a sample. The signal is the linear term of a column with many labels, or the neighbours'
 * prices. Each fold's copy uses its own terms, and none of that fold's rows.
 */
public final class Backfit implements Serializable {
  /** For each copy of the encoder: the weight, and with it the residual and the log price. */
  private static final int SUMS = 3;

  private static final long serialVersionUID = 1L;

  /** With fewer labels, a sample has rows enough for each. */
  private static final int MANY_LABELS = 100;

  private static final int MAX_LABEL_COLUMNS = 4;

  /** Sums are whole numbers of this unit, so their order does not matter. */
  private static final double UNIT = 1e-6;

  /** The folds' encoders, and then the whole. */
  private final List<Encoder> copies;

  private final int signal;

  /** For each encoding, the place of its first column among the cells. */
  private final int[] cellOf;

  private final int marketCell;
  private final @Nullable MarketLevel market;

  /** A label's hash or a point's index, with the sums of its rows. */
  public record Tally(int key, long[] sums) implements Serializable {}

  /** Takes one of {@link #signals}. */
  public Backfit(CrossFitted encoder, int signal) {
    Encoder whole = encoder.whole();
    copies = Stream.concat(encoder.withoutFold().stream(), Stream.of(whole)).toList();
    this.signal = signal;
    cellOf =
        whole.encodings().stream()
            .map(Encoding::column)
            .mapToInt(whole.columns()::indexOf)
            .toArray();
    market = whole.market().orElse(null);
    marketCell = market == null ? -1 : whole.columns().indexOf(market.column());
  }

  /** The places of the encodings that more rows would improve, from the coarsest to the finest. */
  public static List<Integer> signals(Encoder encoder) {
    List<Encoding> all = encoder.encodings();
    List<Integer> labels =
        IntStream.range(0, all.size())
            .filter(i -> labelCount(all.get(i)) > MANY_LABELS)
            .boxed()
            .sorted(Comparator.comparingInt(i -> labelCount(all.get(i))))
            .toList();
    return Stream.concat(
            labels.stream().skip(Math.max(0, labels.size() - MAX_LABEL_COLUMNS)),
            IntStream.range(0, all.size())
                .filter(i -> all.get(i) instanceof SpatialEncoding)
                .boxed())
        .toList();
  }

  /** How many sums a tally has. */
  public int width() {
    return SUMS * copies.size();
  }

  /** Which of them is the weight of all its rows. */
  public int totalWeight() {
    return width() - SUMS;
  }

  /**
   * One row's tally; empty if it has no label or no place.
   *
   * @param cells as {@link Encoder#encode} takes them
   * @param weight about 1 for a usual row
   */
  public Optional<Tally> tally(@Nullable Object[] cells, double price, double weight, int fold) {
    OptionalInt key = key(cells);
    if (key.isEmpty()) {
      return Optional.empty();
    }
    double date = market == null ? 0 : NumericEncoding.of(cells[marketCell]);
    double logPrice = Math.log(price) - (market == null ? 0 : market.index().at(date));
    double units = weight * (market == null ? 1 : market.weight(date)) / UNIT;
    double[] explained = explained(cells);
    long[] sums = new long[width()];
    for (int copy = 0; copy < copies.size(); copy++) {
      if (copy != fold) {
        sums[SUMS * copy] = Math.round(units);
        sums[SUMS * copy + 1] = Math.round(units * (logPrice - explained[copy]));
        sums[SUMS * copy + 2] = Math.round(units * logPrice);
      }
    }
    return Optional.of(new Tally(key.getAsInt(), sums));
  }

  /** The encoder with the signal that these tallies give. Each key must come once. */
  public CrossFitted with(List<Tally> tallies) {
    List<Tally> rising = tallies.stream().sorted(Comparator.comparingInt(Tally::key)).toList();
    IntFunction<Encoding> learned =
        encoding(copies.size() - 1, signal) instanceof SpatialEncoding place
            ? places(place, rising)
            : labels(rising);
    List<Encoder> changed = new ArrayList<>();
    for (Encoder copy : copies) {
      List<Encoding> encodings = new ArrayList<>(copy.encodings());
      int index = changed.size();
      if (rising.stream().anyMatch(tally -> weight(tally, index) > 0)) {
        encodings.set(signal, learned.apply(index));
      }
      changed.add(new Encoder(encodings));
    }
    int folds = changed.size() - 1;
    return new CrossFitted(changed.get(folds), List.copyOf(changed.subList(0, folds)));
  }

  private OptionalInt key(@Nullable Object[] cells) {
    Object cell = cells[cellOf[signal]];
    if (encoding(copies.size() - 1, signal) instanceof SpatialEncoding place) {
      int point =
          place.nearestPoint(cell, cells[copies.get(0).columns().indexOf(place.longitude())]);
      return point < 0 ? OptionalInt.empty() : OptionalInt.of(point);
    }
    return cell instanceof String label
        ? OptionalInt.of(Vocabulary.hashOf(label))
        : OptionalInt.empty();
  }

  /** For each copy, the sum of the other linear terms. The copies share their bases. */
  private double[] explained(@Nullable Object[] cells) {
    double[] sums = new double[copies.size()];
    for (int i = 0; i < cellOf.length; i++) {
      if (i != signal && encoding(0, i) instanceof LinearTerm first) {
        SparseRow shared = first.basis().expand(cells[cellOf[i]]);
        for (int copy = 0; copy < sums.length; copy++) {
          LinearTerm own = (LinearTerm) encoding(copy, i);
          SparseRow row =
              own.basis().equals(first.basis()) ? shared : own.basis().expand(cells[cellOf[i]]);
          sums[copy] += row.dot(own.coefficients()) - own.centre();
        }
      }
    }
    return sums;
  }

  /** Each label's mean residual, shrunk as the ridge regression would. */
  private IntFunction<Encoding> labels(List<Tally> tallies) {
    float[] rarities = new float[tallies.size()];
    Arrays.fill(rarities, 1);
    Vocabulary basis =
        new Vocabulary(
            Vocabulary.Reading.LABEL, tallies.stream().mapToInt(Tally::key).toArray(), rarities);
    return copy -> {
      double level = level(tallies, copy);
      return new LinearTerm(
          encoding(copy, signal).column(),
          basis,
          tallies.stream()
              .mapToDouble(
                  tally ->
                      (residual(tally, copy) - level * weight(tally, copy))
                          / (weight(tally, copy) + HedonicDesign.PENALTY))
              .toArray(),
          0);
    };
  }

  /** Each point stands for the rows nearest to it. Points that coincide share those rows. */
  private IntFunction<Encoding> places(SpatialEncoding whole, List<Tally> tallies) {
    KdTree tree = whole.points();
    Map<Integer, Tally> byPoint =
        tallies.stream().collect(Collectors.toMap(Tally::key, tally -> tally));
    Tally none = new Tally(-1, new long[width()]);
    List<Tally> own =
        IntStream.range(0, tree.x().length)
            .mapToObj(
                point ->
                    byPoint.getOrDefault(
                        tree.nearest(tree.x()[point], tree.y()[point], 1).get(0).index(), none))
            .toList();
    return copy -> {
      double level = level(tallies, copy);
      int[] filled =
          IntStream.range(0, own.size())
              .filter(point -> weight(own.get(point), copy) > 0)
              .toArray();
      int[] points =
          Arrays.stream(
                  KdTree.order(
                      Coordinates.floats(filled, point -> tree.x()[point]),
                      Coordinates.floats(filled, point -> tree.y()[point])))
              .map(index -> filled[index])
              .toArray();
      return new SpatialEncoding(
          whole.column(),
          whole.longitude(),
          whole.centre(),
          new KdTree(
              Coordinates.floats(points, point -> tree.x()[point]),
              Coordinates.floats(points, point -> tree.y()[point])),
          Coordinates.floats(
              points,
              point -> UNIT * own.get(point).sums[SUMS * copy + 2] / weight(own.get(point), copy)),
          Coordinates.floats(
              points,
              point -> residual(own.get(point), copy) / weight(own.get(point), copy) - level));
    };
  }

  /** The mean residual, which is the line's intercept. */
  private static double level(List<Tally> tallies, int copy) {
    return tallies.stream().mapToDouble(tally -> residual(tally, copy)).sum()
        / tallies.stream().mapToDouble(tally -> weight(tally, copy)).sum();
  }

  private static double weight(Tally tally, int copy) {
    return UNIT * tally.sums[SUMS * copy];
  }

  private static double residual(Tally tally, int copy) {
    return UNIT * tally.sums[SUMS * copy + 1];
  }

  private Encoding encoding(int copy, int place) {
    return copies.get(copy).encodings().get(place);
  }

  private static int labelCount(Encoding encoding) {
    return encoding instanceof LinearTerm term
            && term.basis() instanceof Vocabulary labels
            && labels.reading() == Vocabulary.Reading.LABEL
        ? labels.width()
        : 0;
  }
}
