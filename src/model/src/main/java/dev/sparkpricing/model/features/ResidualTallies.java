package dev.sparkpricing.model.features;

import java.util.List;

/**
 * The tallies of all the rows.
 *
 * @param rising by key, with each key once
 * @param copies of the encoder, of which the last is the whole
 */
record ResidualTallies(List<ResidualTally> rising, int copies) {
  double weight(int copy) {
    return rising.stream().mapToDouble(tally -> tally.weight(copy)).sum();
  }

  /** The mean residual, which is the line's intercept. */
  double level(int copy) {
    return rising.stream().mapToDouble(tally -> tally.residual(copy)).sum() / weight(copy);
  }

  /**
   * Each tally's mean residual, shrunk as the ridge regression would. A fold's copy is shrunk no
   * more than the whole, so that the multiplier which the line learns from it fits the whole too.
   */
  double[] shrunk(int copy) {
    double level = level(copy);
    double penalty = HedonicDesign.PENALTY * weight(copy) / weight(copies - 1);
    return rising.stream()
        .mapToDouble(
            tally ->
                (tally.residual(copy) - level * tally.weight(copy))
                    / (tally.weight(copy) + penalty))
        .toArray();
  }
}
