package dev.sparkpricing.pipeline.report.maps;

import dev.sparkpricing.pipeline.report.numbers.Rounding;
import dev.sparkpricing.pipeline.report.numbers.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Sums up the listings of each area. */
public final class Cartographer {
  private static final int MOST_POINTS = 8000;
  private static final int FEWEST_ROWS = 3;

  private Cartographer() {}

  /**
   * Draws the areas that the boundaries give, or else hexagons.
   *
   * @param spots in an order that looks random
   */
  public static Atlas draw(List<Spot> spots, Boundaries boundaries) {
    List<String> warnings = new ArrayList<>(boundaries.warnings());
    Envelope frame = frame(spots);
    if (!boundaries.outlines().isEmpty()) {
      Division districts = Districts.divide(spots, boundaries.outlines());
      if (2 * districts.placed() >= spots.size() || (districts.placed() > 0 && frame.isNull())) {
        return atlas(spots, districts, frame, boundaries.files(), warnings);
      }
      warnings.add(
          "The maps do not use %s, because most listings lie in none of its areas. Name a file that covers them, with longitude before latitude, in spec.input.boundaries."
              .formatted(String.join(", ", boundaries.files())));
    }
    return frame.isNull()
        ? new Atlas(List.of(), List.of(), new double[0][], 0, warnings)
        : atlas(spots, Hexagons.divide(spots, frame), frame, List.of(), warnings);
  }

  /** Around all but the strays, one of which would shrink the city to a dot. */
  private static Envelope frame(List<Spot> spots) {
    List<Spot> located = spots.stream().filter(Spot::isOnEarth).toList();
    if (located.isEmpty()) {
      return new Envelope();
    }
    Sorted east = Sorted.of(located.stream().mapToDouble(Spot::longitude));
    Sorted north = Sorted.of(located.stream().mapToDouble(Spot::latitude));
    Envelope frame = new Envelope(east.at(0.01), east.at(0.99), north.at(0.01), north.at(0.99));
    frame.expandBy(frame.maxExtent() / 3);
    return frame;
  }

  private static Atlas atlas(
      List<Spot> spots,
      Division division,
      Envelope frame,
      List<String> files,
      List<String> warnings) {
    List<List<Spot>> inside =
        Stream.<List<Spot>>generate(ArrayList::new).limit(division.names().size()).toList();
    List<double[]> points = new ArrayList<>();
    for (int row = 0; row < spots.size(); row++) {
      Spot spot = spots.get(row);
      int area = division.areaOf()[row];
      if (area >= 0) {
        inside.get(area).add(spot);
      }
      if (points.size() < MOST_POINTS
          && spot.isOnEarth()
          && (area >= 0 || frame.contains(spot.place()))) {
        points.add(
            new double[] {
              Rounding.degrees(spot.longitude()),
              Rounding.degrees(spot.latitude()),
              Rounding.brief(spot.price()),
              area
            });
      }
    }
    List<double[][][][]> outlines = Outlines.of(division.shapes());
    return new Atlas(
        files,
        IntStream.range(0, inside.size())
            .mapToObj(
                area -> area(division.names().get(area), outlines.get(area), inside.get(area)))
            .toList(),
        points.toArray(double[][]::new),
        spots.size() - division.placed(),
        warnings);
  }

  private static Atlas.Area area(String name, double[][][][] polygons, List<Spot> spots) {
    Sorted misses =
        Sorted.of(spots.stream().mapToDouble(spot -> spot.predicted() / spot.price() - 1));
    return new Atlas.Area(
        name,
        polygons,
        spots.size(),
        median(Sorted.of(spots.stream().mapToDouble(Spot::price))),
        misses.size(),
        median(misses),
        median(Sorted.of(Arrays.stream(misses.values()).map(Math::abs))));
  }

  private static @Nullable Double median(Sorted values) {
    return values.size() < FEWEST_ROWS ? null : Rounding.brief(values.median());
  }
}
