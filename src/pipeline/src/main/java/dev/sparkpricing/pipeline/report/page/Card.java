package dev.sparkpricing.pipeline.report.page;

/**
 * One chart, table or list.
 *
 * @param caption how to read it; may be empty
 */
public record Card(Width width, String title, String caption, Content content) {

  /** The share of a wide screen that it asks for. */
  public enum Width {
    THIRD,
    HALF,
    FULL
  }

  public static Card half(String title, String caption, Content content) {
    return new Card(Width.HALF, title, caption, content);
  }

  public static Card full(String title, String caption, Content content) {
    return new Card(Width.FULL, title, caption, content);
  }
}
