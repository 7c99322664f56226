package dev.sparkpricing.pipeline.evaluation;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The test rows that the driver looks at closely: a bounded sample of all, and a stratified one in
 * which a small area or market keeps every row. A row is in a sample if its draw is below the
 * share.
 *
 * @param charted the share for {@link Predictions}
 * @param areas those that get figures of their own
 * @param unlistedAreas how many do not
 */
record TestSample(
    double overall,
    double charted,
    Map<String, Double> areas,
    int unlistedAreas,
    Map<Integer, Double> markets)
    implements Serializable {
  static final int MIN_ROWS = 10;

  private static final double MAX_ROWS = 50_000;
  private static final double MAX_ROWS_IN_AREAS = 200_000;
  private static final int MAX_AREAS = 10_000;
  private static final int MIN_ROWS_OF_AN_AREA = 40;
  private static final int MIN_ROWS_OF_A_MARKET = 200;

  /** Takes the number of all rows, and of the test rows overall, by area and by market. */
  static TestSample of(
      long rows, long tested, Map<String, Long> byArea, Map<Integer, Long> byMarket) {
    List<Map.Entry<String, Long>> listed =
        byArea.entrySet().stream()
            .filter(area -> area.getValue() >= MIN_ROWS)
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(MAX_AREAS)
            .toList();
    double ofAnArea =
        tested <= MAX_ROWS_IN_AREAS
            ? MAX_ROWS_IN_AREAS
            : Math.max(MIN_ROWS_OF_AN_AREA, MAX_ROWS_IN_AREAS / listed.size());
    double ofAMarket = Math.max(MIN_ROWS_OF_A_MARKET, MAX_ROWS / byMarket.size());
    Map<String, Double> areas = new LinkedHashMap<>();
    listed.forEach(area -> areas.put(area.getKey(), ofAnArea / area.getValue()));
    Map<Integer, Double> markets = new HashMap<>();
    byMarket.forEach((market, count) -> markets.put(market, ofAMarket / count));
    return new TestSample(
        MAX_ROWS / tested,
        (double) Predictions.MAX_ROWS / rows,
        areas,
        byArea.size() - listed.size(),
        markets);
  }

  boolean inArea(double draw, String area) {
    return draw < areas.getOrDefault(area, 0.0);
  }

  boolean inMarket(double draw, int market) {
    return draw < markets.getOrDefault(market, 0.0);
  }

  boolean inAny(double draw, String area, int market) {
    return draw < Math.max(overall, charted) || inArea(draw, area) || inMarket(draw, market);
  }
}
