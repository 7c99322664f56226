package dev.sparkpricing.pipeline.report.maps;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * Areas, and which one each listing is in.
 *
 * @param areaOf an index for each listing, or -1
 */
record Division(List<String> names, List<Geometry> shapes, int[] areaOf) {

  int placed() {
    return (int) Arrays.stream(areaOf).filter(area -> area >= 0).count();
  }
}
