package dev.sparkpricing.pipeline.report.page;

import java.util.List;

/**
 * A whole document.
 *
 * @param shapes the areas that all its maps share
 */
public record Page(String title, String subtitle, List<Section> sections, List<Shape> shapes) {

  /** An area's outline, as the coordinates of a GeoJSON MultiPolygon. */
  public record Shape(String name, double[][][][] polygons, boolean occupied) {}
}
