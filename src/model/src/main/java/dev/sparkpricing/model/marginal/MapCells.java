package dev.sparkpricing.model.marginal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A k-d tree that cuts the map into cells with about as many rows in each. */
final class MapCells {
  private static final int ROWS_IN_A_CELL = 25;

  private final int depth;

  /** By node, numbered as in a heap. */
  private final double[] cuts;

  private final boolean[] byLatitude;

  MapCells(float[] latitudes, float[] longitudes) {
    int[] placed =
        IntStream.range(0, latitudes.length)
            .filter(row -> Float.isFinite(latitudes[row] + longitudes[row]))
            .toArray();
    depth = 31 - Integer.numberOfLeadingZeros(Math.max(1, placed.length / ROWS_IN_A_CELL));
    cuts = new double[1 << depth];
    byLatitude = new boolean[1 << depth];
    split(1, placed, latitudes, longitudes);
  }

  int depth() {
    return depth;
  }

  /** The cell's number among those that so many cuts make. */
  int cell(double latitude, double longitude, int levels) {
    int node = 1;
    for (int level = 0; level < levels; level++) {
      node = 2 * node + ((byLatitude[node] ? latitude : longitude) < cuts[node] ? 0 : 1);
    }
    return node - (1 << levels);
  }

  private void split(int node, int[] rows, float[] latitudes, float[] longitudes) {
    if (node >= cuts.length || rows.length == 0) {
      return;
    }
    double[] north = Arrays.stream(rows).mapToDouble(row -> latitudes[row]).sorted().toArray();
    double[] east = Arrays.stream(rows).mapToDouble(row -> longitudes[row]).sorted().toArray();
    int middle = rows.length / 2;
    byLatitude[node] = spread(north) >= spread(east) * Math.cos(Math.toRadians(north[middle]));
    cuts[node] = (byLatitude[node] ? north : east)[middle];
    float[] along = byLatitude[node] ? latitudes : longitudes;
    split(
        2 * node,
        Arrays.stream(rows).filter(row -> along[row] < cuts[node]).toArray(),
        latitudes,
        longitudes);
    split(
        2 * node + 1,
        Arrays.stream(rows).filter(row -> along[row] >= cuts[node]).toArray(),
        latitudes,
        longitudes);
  }

  private static double spread(double[] sorted) {
    return sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
  }
}
