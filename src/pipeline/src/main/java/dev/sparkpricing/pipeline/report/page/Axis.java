package dev.sparkpricing.pipeline.report.page;

/** What a chart measures in one direction, or by colour. */
public record Axis(String title, Unit unit, boolean log) {

  /** How the script writes a value. */
  public enum Unit {
    NUMBER,
    /** A whole number. */
    COUNT,
    /** 0.2 is 20%. */
    SHARE,
    /** 0.2 is +20%. */
    CHANGE,
    /** 1.2 is +20%. */
    RATIO,
    /** Days since 1970. */
    DATE
  }

  public static Axis of(String title, Unit unit) {
    return new Axis(title, unit, false);
  }

  public static Axis number(String title) {
    return of(title, Unit.NUMBER);
  }
}
