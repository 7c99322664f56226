package dev.sparkpricing.pipeline.comparables;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.AsNumber;
import dev.sparkpricing.model.metrics.Finite;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the known listings that are most like a given one, in the columns that weigh most. */
public final class Comparables {
  private static final int MOST_COLUMNS = 12;
  private static final double KILOMETRES_IN_A_DEGREE = 111.2;

  /**
   * One of them. Its coordinates could single out a home, so it gives only the distance.
   *
   * @param listing its id, and the columns that it was matched on
   */
  public record Match(double price, @Nullable Double distanceKm, Map<String, Object> listing) {}

  /**
   * One column, made ready to be compared.
   *
   * @param spread the difference that counts as half of a mismatch; 0 for labels
   * @param values NaN if blank; for a label, its hash
   */
  private record Axis(
      KnownListings.Heading heading, double weight, double spread, double[] values) {
    double mismatch(int row, double wanted) {
      double difference = Math.abs(values[row] - wanted);
      return weight
          * (difference == 0
              ? 0
              : Double.isNaN(difference) ? 1 : difference / (difference + spread));
    }
  }

  private final KnownListings known;
  private final List<Axis> axes;

  /** The weights are by column. */
  public Comparables(KnownListings known, Map<String, Double> weights) {
    this.known = known;
    axes =
        IntStream.range(0, known.columns().size())
            .mapToObj(
                column ->
                    axis(column, weights.getOrDefault(known.columns().get(column).name(), 0.0)))
            .filter(axis -> axis.weight() > 0)
            .sorted(Comparator.comparingDouble(axis -> -axis.weight()))
            .toList();
  }

  /** None if the listing has no cell to match on. */
  public List<Match> like(Map<String, Object> listing, int count) {
    List<Axis> given =
        axes.stream()
            .filter(axis -> listing.containsKey(axis.heading().name()))
            .limit(MOST_COLUMNS)
            .toList();
    if (given.isEmpty()) {
      return List.of();
    }
    double[] distances = new double[known.rows().size()];
    for (Axis axis : given) {
      double wanted = position(listing.get(axis.heading().name()));
      for (int row = 0; row < distances.length; row++) {
        distances[row] += axis.mismatch(row, wanted);
      }
    }
    return IntStream.range(0, distances.length)
        .boxed()
        .collect(
            Comparators.least(
                count,
                Comparator.<Integer>comparingDouble(row -> distances[row])
                    .thenComparing(row -> row)))
        .stream()
        .map(row -> match(row, listing, given))
        .toList();
  }

  private Match match(int row, Map<String, Object> listing, List<Axis> given) {
    Map<String, Object> cells = known.listing(row);
    Map<String, Object> shown = new LinkedHashMap<>();
    Stream.concat(withRole(Role.ID), given.stream().map(Axis::heading))
        .filter(
            column ->
                column.role() != Role.LATITUDE
                    && column.role() != Role.LONGITUDE
                    && cells.containsKey(column.name()))
        .forEach(column -> shown.put(column.name(), requireNonNull(cells.get(column.name()))));
    double latitude = number(listing, Role.LATITUDE);
    double east =
        Math.IEEEremainder(number(cells, Role.LONGITUDE) - number(listing, Role.LONGITUDE), 360)
            * Math.cos(Math.toRadians(latitude));
    double kilometres =
        KILOMETRES_IN_A_DEGREE * Math.hypot(east, number(cells, Role.LATITUDE) - latitude);
    return new Match(
        known.prices().get(row), Finite.orNull(Math.rint(10 * kilometres) / 10), shown);
  }

  private double number(Map<String, Object> cells, Role role) {
    return withRole(role)
        .mapToDouble(column -> AsNumber.of(cells.get(column.name())))
        .findFirst()
        .orElse(Double.NaN);
  }

  private Stream<KnownListings.Heading> withRole(Role role) {
    return known.columns().stream().filter(column -> column.role() == role);
  }

  private Axis axis(int column, double weight) {
    KnownListings.Heading heading = known.columns().get(column);
    double[] values = known.rows().stream().mapToDouble(row -> position(row.get(column))).toArray();
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    boolean measured = heading.type() == ColumnType.NUMBER && sorted.length > 0;
    return new Axis(
        heading,
        weight,
        measured ? (sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10]) / 2 : 0,
        values);
  }

  private static double position(@Nullable Object cell) {
    return cell instanceof String label ? Labels.key(label).hashCode() : AsNumber.of(cell);
  }
}
