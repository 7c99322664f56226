package dev.sparkpricing.pipeline.report.page;

import java.util.List;

/**
 * A chapter of the page. Its empty parts are left out, and so is a section that has no others.
 *
 * @param label its short name in the contents
 */
public record Section(String id, String label, String title, List<Part> parts) {
  public Section {
    parts = parts.stream().filter(part -> !part.isEmpty()).toList();
  }
}
