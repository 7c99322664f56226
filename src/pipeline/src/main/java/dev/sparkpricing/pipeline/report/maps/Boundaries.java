package dev.sparkpricing.pipeline.report.maps;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * The areas that the user's files outline.
 *
 * @param warnings about files or features that could not be used
 */
public record Boundaries(List<String> files, List<Outline> outlines, List<String> warnings) {
  public static final Boundaries NONE = new Boundaries(List.of(), List.of(), List.of());

  /** One area, with those of its properties that could be its name. */
  public record Outline(Map<String, String> properties, Geometry shape) {}

  Boundaries and(Boundaries more) {
    return new Boundaries(
        Stream.concat(files.stream(), more.files.stream()).toList(),
        Stream.concat(outlines.stream(), more.outlines.stream()).toList(),
        Stream.concat(warnings.stream(), more.warnings.stream()).toList());
  }
}
