package dev.sparkpricing.store.result;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.model.metrics.BootstrapIntervals;
import dev.sparkpricing.model.metrics.RatioIntervals;
import dev.sparkpricing.model.metrics.RatioStudy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A closer look at the test rows, or at an even sample of them where they are many.
 *
 * @param intervals of the figures in {@code overall}
 * @param withoutJunk absent if no test price is junk, or the model was not made to tell
 * @param localBaseline absent without a column for the area or the kind
 * @param bands fifths by predicted price
 * @param areas every one that has ten test rows, the largest first
 * @param markets absent without any. With them, all other amounts are relative prices.
 * @param saleBands fifths by actual price; absent from older runs, as are the last two
 * @param unlistedAreas how many more areas have test rows
 * @param valuationDate the date to which the ratio studies and the bands adjust every price; absent
 *     without a price index
 */
public record Assessment(
    Slice overall,
    BootstrapIntervals intervals,
    @Nullable Slice withoutJunk,
    @Nullable LocalBaseline localBaseline,
    List<Slice> bands,
    List<Slice> areas,
    @Nullable MarketScores markets,
    @Nullable List<Slice> saleBands,
    @Nullable Integer unlistedAreas,
    @Nullable String valuationDate) {
  /** By more than chance would explain. */
  public boolean beatsTheBaseline() {
    return intervals.low().gain() > 0;
  }

  /** The markets that have so many test rows, which is at least one. */
  public List<Slice> marketSlices(int rows) {
    return Stream.ofNullable(markets)
        .flatMap(scores -> scores.all().stream())
        .filter(market -> market.testRows() >= rows)
        .map(
            market ->
                new Slice(
                    market.name(),
                    requireNonNull(market.test()).accuracy(),
                    market.test().ratios(),
                    null))
        .toList();
  }

  /** Some of the rows. Too few of them, and older runs, have no intervals. */
  public record Slice(
      String name, Accuracy accuracy, RatioStudy ratios, @Nullable RatioIntervals ratioIntervals) {
    public Slice named(String other) {
      return new Slice(other, accuracy, ratios, ratioIntervals);
    }
  }

  /** The errors of guessing the median training price of rows that agree in these columns. */
  public record LocalBaseline(List<String> columns, Metrics metrics) {}
}
