package dev.sparkpricing.serving.comparables;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.NumericEncoding;
import dev.sparkpricing.model.metrics.Finite;
import dev.sparkpricing.store.format.KnownListings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the known listings that are most like a given one. Columns count by their weight in the
 * price, but place always counts for much.
 */
public final class Comparables {
  private static final int MAX_COLUMNS = 12;

  /** Two homes may share a point, or a few facts, but seldom this many. */
  private static final int CELLS_THAT_IDENTIFY = 12;

  /** Beside 1 for all the other columns together. */
  private static final double MIN_FOR_A_POINT = 0.4;

  /** No column that was given is passed over, however little the model makes of it. */
  private static final double MIN_WEIGHT = 0.002;

  /**
   * One of them. Its coordinates could single out a home, so it gives only the distance.
   *
   * @param listing its id, and the columns that it was matched on
   */
  public record Match(
      double price,
      @Nullable Double distanceKm,
      @Nullable String area,
      @Nullable String date,
      Map<String, Object> listing) {}

  /**
   * One column, made ready to be compared.
   *
   * @param spread the difference that counts as half of a mismatch; 0 for labels
   * @param values NaN if blank; for a label, its hash
   */
  private record Axis(int column, double weight, double spread, double[] values) {
    double mismatch(int row, double wanted) {
      double difference = Math.abs(values[row] - wanted);
      return weight
          * (difference == 0
              ? 0
              : Double.isNaN(difference) ? 1 : difference / (difference + spread));
    }
  }

  private final KnownListings known;
  private final Locality locality;
  private final List<Axis> axes;
  private final int id;
  private final int time;

  /** The weights are by column. */
  public Comparables(KnownListings stored, Map<String, Double> weights) {
    known = stored.withoutJunk();
    locality = new Locality(known);
    id = known.columnOf(Role.ID);
    time = known.columnOf(Role.TIME);
    axes =
        IntStream.range(0, known.columns().size())
            .filter(column -> column != id && column != time)
            .mapToObj(
                column ->
                    axis(
                        column,
                        MIN_WEIGHT + weights.getOrDefault(known.columns().get(column).name(), 0.0)))
            .sorted(Comparator.comparingDouble(axis -> -axis.weight()))
            .toList();
  }

  /** Takes a cell for each known column. Gives none if there is no cell to match on. */
  public List<Match> like(@Nullable Object[] cells, int count) {
    List<@Nullable Object> listing = Arrays.asList(cells);
    List<Axis> given = axes.stream().filter(axis -> cells[axis.column()] != null).toList();
    List<Axis> compared =
        given.stream()
            .filter(axis -> !locality.isCoordinate(axis.column()))
            .limit(MAX_COLUMNS)
            .toList();
    double total = compared.stream().mapToDouble(Axis::weight).sum();
    double ofPoint =
        given.stream()
            .filter(axis -> locality.isCoordinate(axis.column()))
            .mapToDouble(Axis::weight)
            .sum();
    Optional<double[]> places =
        locality.mismatches(listing, Math.max(MIN_FOR_A_POINT, Math.min(1, ofPoint / total)));
    if (compared.isEmpty() && places.isEmpty()) {
      return List.of();
    }
    double[] distances = places.orElseGet(() -> new double[known.rows().size()]);
    for (Axis axis : compared) {
      double wanted = position(cells[axis.column()]);
      for (int row = 0; row < distances.length; row++) {
        distances[row] += axis.mismatch(row, wanted) / total;
      }
    }
    return nearest(distances, count, itself(listing, given)).stream()
        .map(row -> match(row, listing, compared))
        .toList();
  }

  /** The nearest first. Of equals, the earlier row wins. */
  private static List<Integer> nearest(double[] distances, int count, IntPredicate barred) {
    List<Integer> found = new ArrayList<>();
    double farthest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < distances.length && count > 0; row++) {
      if ((found.size() < count || distances[row] < farthest) && !barred.test(row)) {
        found.add(row);
        found.sort(Comparator.comparingDouble(one -> distances[one]));
        found.subList(Math.min(count, found.size()), found.size()).clear();
        farthest = distances[found.get(found.size() - 1)];
      }
    }
    return found;
  }

  /** A row with the listing's id, or with all of its cells where those are enough to tell. */
  private IntPredicate itself(List<@Nullable Object> listing, List<Axis> given) {
    Object ownId = id < 0 ? null : listing.get(id);
    double[] wanted =
        given.stream().mapToDouble(axis -> position(listing.get(axis.column()))).toArray();
    return row -> {
      if (ownId != null && ownId.equals(known.rows().get(row).get(id))) {
        return true;
      }
      for (int i = 0; i < wanted.length; i++) {
        if (given.get(i).values()[row] != wanted[i]) {
          return false;
        }
      }
      return wanted.length >= CELLS_THAT_IDENTIFY || locality.kilometres(listing, row) == 0;
    };
  }

  private Match match(int row, List<@Nullable Object> listing, List<Axis> compared) {
    List<@Nullable Object> cells = known.rows().get(row);
    Map<String, Object> shown = new LinkedHashMap<>();
    IntStream.concat(IntStream.of(id), compared.stream().mapToInt(Axis::column))
        .filter(column -> column >= 0 && cells.get(column) != null)
        .forEach(
            column ->
                shown.put(known.columns().get(column).name(), requireNonNull(cells.get(column))));
    return new Match(
        known.prices().get(row),
        Finite.orNull(Math.rint(10 * locality.kilometres(listing, row)) / 10),
        locality.area(known, row),
        time >= 0 && cells.get(time) instanceof String date ? date : null,
        shown);
  }

  private Axis axis(int column, double weight) {
    KnownListings.Heading heading = known.columns().get(column);
    double[] values = known.rows().stream().mapToDouble(row -> position(row.get(column))).toArray();
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    boolean measured = heading.type() == ColumnType.NUMBER && sorted.length > 0;
    return new Axis(
        column,
        weight,
        measured ? (sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10]) / 2 : 0,
        values);
  }

  private static double position(@Nullable Object cell) {
    return cell instanceof String label ? Labels.key(label).hashCode() : NumericEncoding.of(cell);
  }
}
