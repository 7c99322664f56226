package dev.sparkpricing.pipeline.evaluation;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.metrics.BootstrapIntervals;
import dev.sparkpricing.model.metrics.RatioIntervals;
import dev.sparkpricing.model.metrics.RatioStudy;
import dev.sparkpricing.model.metrics.TestPrediction;
import dev.sparkpricing.model.metrics.WeightedAccuracy;
import dev.sparkpricing.model.prices.PriceOutlierRule;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.MarketScores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sliced evaluation: gathers a sample of the test rows by area and price band, for an {@link
 * Assessment}.
 */
final class SliceMetrics {
  private static final int BANDS = 5;

  private final MedianBaselines medians;
  private final @Nullable PriceOutlierRule junk;
  private final @Nullable MarketLevel index;
  private final TestSample sample;

  private final List<Sale> rows = new ArrayList<>();
  private final Map<String, List<Sale>> byArea = new HashMap<>();

  /**
   * A test row.
   *
   * @param local the median price of its area and kind
   * @param adjustment takes a price from the row's date to the valuation date
   */
  private record Sale(ScoredRow row, @Nullable String group, double local, double adjustment) {
    double price() {
      return adjustment * row.actual();
    }

    double value() {
      return adjustment * row.predicted();
    }
  }

  SliceMetrics(
      MedianBaselines medians,
      @Nullable PriceOutlierRule junk,
      @Nullable MarketLevel index,
      TestSample sample) {
    this.medians = medians;
    this.junk = junk;
    this.index = index;
    this.sample = sample;
  }

  void add(ScoredRow row, double draw, @Nullable String group, String kind, @Nullable Double date) {
    double adjustment =
        index == null || date == null
            ? 1
            : Math.exp(
                index.index().at((double) index.defaultDate().toEpochDay())
                    - index.index().at(date));
    Sale sale = new Sale(row, group, medians.local(row.area(), kind), adjustment);
    if (draw < sample.overall()) {
      rows.add(sale);
    }
    if (sample.inArea(draw, row.area())) {
      byArea.computeIfAbsent(row.area(), unused -> new ArrayList<>()).add(sale);
    }
  }

  double medianErrorOfTheBaseline() {
    return Scores.medianError(
        actual(), rows.stream().mapToDouble(sale -> medians.overall()).toArray());
  }

  Assessment finish(int seed, @Nullable MarketScores markets) {
    List<Sale> sound =
        rows.stream()
            .filter(sale -> junk == null || !junk.test(sale.row.actual(), sale.row.predicted()))
            .toList();
    return new Assessment(
        slice("all", rows, seed),
        BootstrapIntervals.of(predictions(rows, false), seed),
        sound.isEmpty() || sound.size() == rows.size() ? null : slice("without junk", sound, seed),
        medians.columns().isEmpty()
            ? null
            : new Assessment.LocalBaseline(
                medians.columns(),
                Scores.of(actual(), rows.stream().mapToDouble(Sale::local).toArray())),
        bands(Sale::value, seed),
        List.copyOf(sample.areas().keySet()).parallelStream()
            .filter(byArea::containsKey)
            .map(area -> slice(area, requireNonNull(byArea.get(area)), seed))
            .toList(),
        markets,
        bands(Sale::price, seed),
        sample.unlistedAreas(),
        index == null ? null : index.defaultDate().toString());
  }

  private double[] actual() {
    return rows.stream().mapToDouble(sale -> sale.row.actual()).toArray();
  }

  private List<Assessment.Slice> bands(ToDoubleFunction<Sale> amount, int seed) {
    if (rows.size() < BANDS * TestSample.MIN_ROWS) {
      return List.of();
    }
    List<Sale> rising = rows.stream().sorted(Comparator.comparingDouble(amount)).toList();
    return IntStream.range(0, BANDS)
        .mapToObj(
            band ->
                rising.subList(rising.size() * band / BANDS, rising.size() * (band + 1) / BANDS))
        .map(
            band ->
                slice(
                    String.format(
                        Locale.ROOT,
                        "%,.2f to %,.2f",
                        amount.applyAsDouble(band.get(0)),
                        amount.applyAsDouble(band.get(band.size() - 1))),
                    band,
                    seed))
        .toList();
  }

  private Assessment.Slice slice(String name, List<Sale> sales, int seed) {
    List<TestPrediction> adjusted = predictions(sales, true);
    return new Assessment.Slice(
        name,
        WeightedAccuracy.of(predictions(sales, false)),
        RatioStudy.of(adjusted),
        sales.size() < TestSample.MIN_ROWS ? null : RatioIntervals.of(adjusted, seed).orElse(null));
  }

  private List<TestPrediction> predictions(List<Sale> sales, boolean adjusted) {
    Map<String, Integer> groups = new HashMap<>();
    List<TestPrediction> numbered = new ArrayList<>();
    for (Sale sale : sales) {
      double factor = adjusted ? sale.adjustment : 1;
      numbered.add(
          new TestPrediction(
              factor * sale.row.actual(),
              factor * sale.row.predicted(),
              medians.overall(),
              sale.row.covered(),
              sale.group == null
                  ? numbered.size()
                  : groups.computeIfAbsent(sale.group, unused -> numbered.size())));
    }
    return numbered;
  }
}
