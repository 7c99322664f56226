package dev.sparkpricing.serving.comparables;

import dev.sparkpricing.model.cells.ColumnName;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.NumericEncoding;
import dev.sparkpricing.model.features.OneHotEncoding;
import dev.sparkpricing.model.stats.Equirectangular;
import dev.sparkpricing.model.stats.Sorted;
import dev.sparkpricing.store.format.KnownListings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the known listings are, and how far each is from the place that a listing gives. */
final class Locality {

  /** Listings this far apart are wholly unlike in place, however wide the table ranges. */
  private static final double MAX_FAR_KILOMETRES = 20;

  /** The mismatch of a row that is farther still. */
  private static final double ANOTHER_TOWN = 3;

  /** A label is a place if its listings are at most this share as far apart as all are. */
  private static final double COMPACT = 0.5;

  private static final int MIN_ROWS_FOR_A_LABEL = 5;

  private record Point(double latitude, double longitude) {
    double kilometresTo(Point other) {
      double east = Equirectangular.east(other.longitude - longitude, latitude);
      double north = Equirectangular.north(other.latitude - latitude);
      return Math.sqrt(east * east + north * north);
    }
  }

  /**
   * A column whose labels are places.
   *
   * @param reach how far a listing usually is from the middle of its label
   */
  private record Areas(int column, Map<String, Area> byLabel, double reach) {}

  private record Area(List<Integer> rows, Point middle) {}

  private final int latitude;
  private final int longitude;
  private final List<Point> points;

  /** The finest first. */
  private final List<Areas> areas;

  /** The distance that counts as a whole mismatch: about that across the town. */
  private final double far;

  Locality(KnownListings known) {
    latitude = known.columnOf(Role.LATITUDE);
    longitude = known.columnOf(Role.LONGITUDE);
    points = known.rows().stream().map(this::point).toList();
    Point centre = middle(points);
    double reach = median(points.stream().mapToDouble(centre::kilometresTo));
    far = reach > 0 ? Math.min(4 * reach, MAX_FAR_KILOMETRES) : MAX_FAR_KILOMETRES;
    areas =
        IntStream.range(0, known.columns().size())
            .filter(
                column ->
                    known.columns().get(column).type() == ColumnType.CATEGORY
                        && known.columns().get(column).role() != Role.ID)
            .mapToObj(column -> areas(known, column))
            .filter(
                found ->
                    found.column() == known.columnOf(Role.AREA)
                        || ColumnName.saysPostcode(known.columns().get(found.column()).name())
                        || (found.reach() <= COMPACT * reach
                            && found.byLabel().size() * MIN_ROWS_FOR_A_LABEL <= points.size()))
            .sorted(Comparator.comparingInt(found -> -found.byLabel().size()))
            .toList();
  }

  boolean isCoordinate(int column) {
    return column == latitude || column == longitude;
  }

  /** From a listing's point to a row's; NaN unless both have one. */
  double kilometres(List<@Nullable Object> listing, int row) {
    return point(listing).kilometresTo(points.get(row));
  }

  /**
   * For each row, 0 in the same place and more farther away; empty if the listing gives no place.
   *
   * @param ofPoint what the way across the town counts, for a listing that gives coordinates
   */
  Optional<double[]> mismatches(List<@Nullable Object> listing, double ofPoint) {
    Point given = point(listing);
    if (Double.isFinite(given.latitude() + given.longitude())) {
      return Optional.of(mismatchesWith(given, 0, ofPoint));
    }
    for (Areas found : areas) {
      Area area = found.byLabel().get(label(listing.get(found.column())));
      if (area != null) {
        double[] mismatches = mismatchesWith(area.middle(), 0.5, 0.5);
        area.rows().forEach(row -> mismatches[row] = 0);
        return Optional.of(mismatches);
      }
    }
    return Optional.empty();
  }

  /** The row's area, from the column that has that role or else the finest one. */
  @Nullable String area(KnownListings known, int row) {
    return IntStream.concat(
            IntStream.of(known.columnOf(Role.AREA)), areas.stream().mapToInt(Areas::column))
        .filter(column -> column >= 0)
        .limit(1)
        .boxed()
        .flatMap(column -> OneHotEncoding.labelsIn(known.rows().get(row).get(column)).stream())
        .findFirst()
        .orElse(null);
  }

  /** Every quote comes here, so the cosine is taken once. */
  private double[] mismatchesWith(Point given, double least, double acrossTown) {
    double east = Equirectangular.east(1, given.latitude());
    double[] mismatches = new double[points.size()];
    for (int row = 0; row < mismatches.length; row++) {
      Point point = points.get(row);
      double x = east * Equirectangular.shortWay(point.longitude() - given.longitude());
      double y = Equirectangular.north(point.latitude() - given.latitude());
      double kilometres = Math.sqrt(x * x + y * y);
      double towns =
          Double.isNaN(kilometres) ? ANOTHER_TOWN : Math.min(ANOTHER_TOWN, kilometres / far);
      mismatches[row] = least + acrossTown * towns;
    }
    return mismatches;
  }

  private Areas areas(KnownListings known, int column) {
    Map<String, Area> byLabel = new HashMap<>();
    IntStream.range(0, points.size())
        .boxed()
        .collect(Collectors.groupingBy(row -> label(known.rows().get(row).get(column))))
        .forEach(
            (label, rows) ->
                byLabel.put(
                    label, new Area(rows, middle(rows.stream().map(points::get).toList()))));
    byLabel.remove("");
    return new Areas(
        column,
        byLabel,
        median(
            byLabel.values().stream()
                .flatMapToDouble(
                    area ->
                        area.rows().stream()
                            .map(points::get)
                            .mapToDouble(area.middle()::kilometresTo))));
  }

  private Point point(List<@Nullable Object> cells) {
    return latitude < 0 || longitude < 0
        ? new Point(Double.NaN, Double.NaN)
        : new Point(
            NumericEncoding.of(cells.get(latitude)), NumericEncoding.of(cells.get(longitude)));
  }

  private static String label(@Nullable Object cell) {
    return cell instanceof String label ? Labels.key(label) : "";
  }

  private static Point middle(List<Point> points) {
    return new Point(
        median(points.stream().mapToDouble(Point::latitude)),
        median(points.stream().mapToDouble(Point::longitude)));
  }

  private static double median(DoubleStream values) {
    Sorted sorted = Sorted.of(values);
    return sorted.size() == 0 ? Double.NaN : sorted.upperMedian();
  }
}
