package dev.sparkpricing.model.marginal;

/**
 * A log price and its range.
 *
 * @param below how far the low end is under it
 * @param above how far the high end is over it
 */
public record LogEstimate(double centre, double below, double above) {
  /** The weighted mean of two, with that share for the other one. */
  public LogEstimate towards(LogEstimate other, double share) {
    return new LogEstimate(
        centre + share * (other.centre - centre),
        below + share * (other.below - below),
        above + share * (other.above - above));
  }
}
