package dev.sparkpricing.pipeline.report.page;

import java.util.List;

/** Cards that belong together. The heading and the lead may be empty. */
public record Part(String heading, String lead, List<Tile> tiles, List<Card> cards) {
  public Part {
    cards = cards.stream().filter(card -> !card.content().isEmpty()).toList();
  }

  public static Part of(List<Card> cards) {
    return new Part("", "", List.of(), cards);
  }

  /** A headline figure. */
  public record Tile(String label, String value, String note) {}

  boolean isEmpty() {
    return tiles.isEmpty() && cards.isEmpty();
  }
}
