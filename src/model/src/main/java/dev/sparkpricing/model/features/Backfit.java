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
 * only a sample. The signal is the linear term of a column with many labels, an interaction, or the
 * neighbours' prices. Each fold's copy uses its own terms, and none of that fold's rows.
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

  private final int marketCell;
  private final @Nullable MarketLevel market;

  /** A label's hash, or the index of an effect or a point, with the sums of its rows. */
  public record Tally(int key, long[] sums) implements Serializable {}

  /** Takes one of {@link #signals}. */
  public Backfit(CrossFitted encoder, int signal) {
    Encoder whole = encoder.whole();
    copies = Stream.concat(encoder.withoutFold().stream(), Stream.of(whole)).toList();
    this.signal = signal;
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
    List<Integer> most =
        labels.subList(Math.max(0, labels.size() - MAX_LABEL_COLUMNS), labels.size());
    return IntStream.range(0, all.size())
        .filter(
            i ->
                most.contains(i)
                    || all.get(i) instanceof InteractionTerm
                    || all.get(i) instanceof SpatialEncoding)
        .boxed()
        .sorted(Comparator.comparingInt(i -> fineness(all.get(i))))
        .toList();
  }

  private static int fineness(Encoding signal) {
    if (signal instanceof InteractionTerm term) {
      return term.effects().length;
    }
    return signal instanceof SpatialEncoding ? Integer.MAX_VALUE : labelCount(signal);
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
   * One row's tally; empty if it is blank in the signal's columns.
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
    IntFunction<Encoding> learned = learn(rising);
    List<Encoder> changed = new ArrayList<>();
    for (Encoder copy : copies) {
      List<Encoding> encodings = new ArrayList<>(copy.encodings());
      int index = changed.size();
      if (weight(rising, index) > 0) {
        encodings.set(signal, learned.apply(index));
      }
      changed.add(new Encoder(encodings));
    }
    int folds = changed.size() - 1;
    return new CrossFitted(changed.get(folds), List.copyOf(changed.subList(0, folds)));
  }

  private IntFunction<Encoding> learn(List<Tally> tallies) {
    Encoding before = encoding(copies.size() - 1, signal);
    if (before instanceof SpatialEncoding place) {
      return places(place, tallies);
    }
    return before instanceof InteractionTerm term ? effects(term, tallies) : labels(tallies);
  }

  private OptionalInt key(@Nullable Object[] cells) {
    Object cell = copies.get(0).cellFor(signal, cells);
    Encoding before = encoding(copies.size() - 1, signal);
    int index = -1;
    if (before instanceof InteractionTerm term) {
      index = term.indexOf(cell);
    } else if (before instanceof SpatialEncoding place && cell instanceof Object[] pair) {
      index = place.nearestPoint(pair[0], pair[1]);
    } else if (cell instanceof String label) {
      return OptionalInt.of(Vocabulary.hashOf(label));
    }
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** For each copy, the sum of the other terms. The copies share their bases and their bins. */
  private double[] explained(@Nullable Object[] cells) {
    double[] sums = new double[copies.size()];
    Encoder any = copies.get(0);
    for (int i = 0; i < any.encodings().size(); i++) {
      if (i != signal && encoding(0, i) instanceof LinearTerm first) {
        Object cell = any.cellFor(i, cells);
        SparseRow shared = first.basis().expand(cell);
        for (int copy = 0; copy < sums.length; copy++) {
          LinearTerm own = (LinearTerm) encoding(copy, i);
          SparseRow row = own.basis().equals(first.basis()) ? shared : own.basis().expand(cell);
          sums[copy] += row.dot(own.coefficients()) - own.centre();
        }
      } else if (i != signal && encoding(0, i) instanceof InteractionTerm first) {
        int index = first.indexOf(any.cellFor(i, cells));
        for (int copy = 0; copy < sums.length; copy++) {
          sums[copy] += ((InteractionTerm) encoding(copy, i)).effect(index);
        }
      }
    }
    return sums;
  }

  private IntFunction<Encoding> labels(List<Tally> tallies) {
    float[] rarities = new float[tallies.size()];
    Arrays.fill(rarities, 1);
    Vocabulary basis =
        new Vocabulary(
            Vocabulary.Reading.LABEL, tallies.stream().mapToInt(Tally::key).toArray(), rarities);
    return copy -> new LinearTerm(encoding(copy, signal).column(), basis, shrunk(tallies, copy), 0);
  }

  private IntFunction<Encoding> effects(InteractionTerm term, List<Tally> tallies) {
    return copy -> {
      double[] means = shrunk(tallies, copy);
      float[] effects = new float[term.effects().length];
      for (int i = 0; i < means.length; i++) {
        effects[tallies.get(i).key] = (float) means[i];
      }
      return new InteractionTerm(term.axes(), effects);
    };
  }

  /**
   * Each tally's mean residual, shrunk as the ridge regression would. A fold's copy is shrunk no
   * more than the whole, so that the multiplier which the line learns from it fits the whole too.
   */
  private double[] shrunk(List<Tally> tallies, int copy) {
    double level = level(tallies, copy);
    double penalty =
        HedonicDesign.PENALTY * weight(tallies, copy) / weight(tallies, copies.size() - 1);
    return tallies.stream()
        .mapToDouble(
            tally ->
                (residual(tally, copy) - level * weight(tally, copy))
                    / (weight(tally, copy) + penalty))
        .toArray();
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
        / weight(tallies, copy);
  }

  private static double weight(List<Tally> tallies, int copy) {
    return tallies.stream().mapToDouble(tally -> weight(tally, copy)).sum();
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
