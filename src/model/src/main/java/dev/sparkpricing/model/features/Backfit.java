package dev.sparkpricing.model.features;

import dev.sparkpricing.model.linear.SparseRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of backfitting: learns a signal again from sums over all the rows, where the encoder had
 * only a sample. The signal is the linear term of a column with many labels, an interaction, or the
 * neighbours' prices. Each fold's copy uses its own terms, and none of that fold's rows.
 */
public final class Backfit implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With fewer labels, a sample has rows enough for each. */
  private static final int MANY_LABELS = 100;

  private static final int MAX_LABEL_COLUMNS = 4;

  /** The folds' encoders, and then the whole. */
  private final List<Encoder> copies;

  private final int signal;
  private final BackfitSignal kind;

  private final int marketCell;
  private final @Nullable MarketLevel market;

  /** Takes one of {@link #signals}. */
  public Backfit(CrossFitted encoder, int signal) {
    Encoder whole = encoder.whole();
    copies = Stream.concat(encoder.withoutFold().stream(), Stream.of(whole)).toList();
    this.signal = signal;
    kind = BackfitSignal.of(whole.encodings().get(signal));
    market = whole.market().orElse(null);
    marketCell = market == null ? -1 : whole.columns().indexOf(market.column());
  }

  /** The places of the encodings that more rows would improve, from the coarsest to the finest. */
  public static List<Integer> signals(Encoder encoder) {
    List<BackfitSignal> all = encoder.encodings().stream().map(BackfitSignal::of).toList();
    Comparator<Integer> coarsestFirst = Comparator.comparingInt(i -> all.get(i).fineness());
    List<Integer> labels =
        IntStream.range(0, all.size())
            .filter(
                i -> all.get(i) instanceof BackfitSignal.Label own && own.fineness() > MANY_LABELS)
            .boxed()
            .sorted(coarsestFirst)
            .toList();
    List<Integer> most =
        labels.subList(Math.max(0, labels.size() - MAX_LABEL_COLUMNS), labels.size());
    return IntStream.range(0, all.size())
        .filter(i -> most.contains(i) || !(all.get(i) instanceof BackfitSignal.Label))
        .boxed()
        .sorted(coarsestFirst)
        .toList();
  }

  /** How many sums a tally has. */
  public int width() {
    return ResidualTally.SUMS * copies.size();
  }

  /** Which of them is the weight of all its rows. */
  public int totalWeight() {
    return width() - ResidualTally.SUMS;
  }

  /**
   * One row's tally; empty if it is blank in the signal's columns.
   *
   * @param cells as {@link Encoder#encode} takes them
   * @param weight about 1 for a usual row
   */
  public Optional<ResidualTally> tally(
      @Nullable Object[] cells, double price, double weight, int fold) {
    OptionalInt key = kind.key(copies.get(0).cellFor(signal, cells));
    if (key.isEmpty()) {
      return Optional.empty();
    }
    double date = market == null ? 0 : NumericEncoding.of(cells[marketCell]);
    double logPrice = Math.log(price) - (market == null ? 0 : market.index().at(date));
    double counted = weight * (market == null ? 1 : market.weight(date));
    double[] explained = explained(cells);
    ResidualTally tally = ResidualTally.empty(key.getAsInt(), copies.size());
    for (int copy = 0; copy < copies.size(); copy++) {
      if (copy != fold) {
        tally.set(copy, counted, logPrice - explained[copy], logPrice);
      }
    }
    return Optional.of(tally);
  }

  /** The encoder with the signal that these tallies give. Each key must come once. */
  public CrossFitted with(List<ResidualTally> found) {
    ResidualTallies tallies =
        new ResidualTallies(
            found.stream().sorted(Comparator.comparingInt(ResidualTally::key)).toList(),
            copies.size());
    IntFunction<Encoding> learned = kind.learn(tallies);
    List<Encoder> changed = new ArrayList<>();
    for (Encoder copy : copies) {
      List<Encoding> encodings = new ArrayList<>(copy.encodings());
      int index = changed.size();
      if (tallies.weight(index) > 0) {
        encodings.set(signal, learned.apply(index));
      }
      changed.add(new Encoder(encodings));
    }
    int folds = changed.size() - 1;
    return new CrossFitted(changed.get(folds), List.copyOf(changed.subList(0, folds)));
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

  private Encoding encoding(int copy, int place) {
    return copies.get(copy).encodings().get(place);
  }
}
