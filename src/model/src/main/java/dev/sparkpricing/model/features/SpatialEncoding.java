package dev.sparkpricing.model.features;

import dev.sparkpricing.model.stats.Equirectangular;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spatial features: projected coordinates, and the prices of the k nearest training rows.
 *
 * @param column the latitude's
 * @param points kilometres east and north of the centre
 * @param logPrices of each point; on large data, the mean of the rows nearest to it
 * @param residuals how far each point's log price is above what the ridge regression gives
 */
public record SpatialEncoding(
    String column,
    String longitude,
    Centre centre,
    KdTree points,
    float[] logPrices,
    float[] residuals)
    implements Encoding {
  private static final List<Integer> ANGLES = List.of(30, 60, 120, 150);
  private static final List<Integer> CIRCLES = List.of(5, 20, 100);

  /** The features that are neighbours' residuals. */
  public static final List<Integer> RESIDUALS = List.of(3, 4, 5);

  /** The middle of the listings, from which a flat map is drawn. */
  public record Centre(double latitude, double longitude) implements Serializable {

    float east(double degrees) {
      return (float) Equirectangular.east(degrees - longitude, latitude);
    }

    float north(double degrees) {
      return (float) Equirectangular.north(degrees - latitude);
    }
  }

  static boolean onEarth(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
  }

  /** The index of the point that is nearest to a row's two cells, or -1 if they are no place. */
  int nearestPoint(@Nullable Object north, @Nullable Object east) {
    double latitude = NumericEncoding.of(north);
    double degrees = NumericEncoding.of(east);
    return onEarth(latitude, degrees)
        ? points.nearest(centre.east(degrees), centre.north(latitude), 1).get(0).index()
        : -1;
  }

  @Override
  public List<String> reads() {
    return List.of(column, longitude);
  }

  @Override
  public List<String> names() {
    return Stream.of(
            CIRCLES.stream().map(count -> "price of the nearest " + count),
            CIRCLES.stream().map(count -> "residual of the nearest " + count),
            Stream.of("distance to neighbours", "distance from the centre"),
            ANGLES.stream().map(angle -> "position along " + angle + " degrees"))
        .flatMap(names -> names)
        .toList();
  }

  @Override
  public int width() {
    return 2 * CIRCLES.size() + 2 + ANGLES.size();
  }

  @Override
  public void write(@Nullable Object cell, double[] features, int offset) {
    if (!(cell instanceof Object[] pair)
        || !onEarth(NumericEncoding.of(pair[0]), NumericEncoding.of(pair[1]))) {
      Arrays.fill(features, offset, offset + width(), Double.NaN);
      return;
    }
    float east = centre.east(NumericEncoding.of(pair[1]));
    float north = centre.north(NumericEncoding.of(pair[0]));
    List<KdTree.Near> nearest = points.nearest(east, north, Collections.max(CIRCLES));
    int[] indexes = new int[nearest.size()];
    Arrays.setAll(indexes, rank -> nearest.get(rank).index());
    int next = offset;
    for (float[] values : List.of(logPrices, residuals)) {
      for (int circle : CIRCLES) {
        int count = Math.min(circle, indexes.length);
        for (int i = 0; i < count; i++) {
          features[next] += values[indexes[i]] / (double) count;
        }
        next++;
      }
    }
    features[next++] = nearest.get(Math.min(CIRCLES.get(1), nearest.size()) - 1).distance();
    features[next++] = Math.hypot(east, north);
    for (int angle : ANGLES) {
      features[next++] =
          east * Math.cos(Math.toRadians(angle)) + north * Math.sin(Math.toRadians(angle));
    }
  }
}
