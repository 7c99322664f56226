package dev.sparkpricing.store.runs;

import dev.sparkpricing.api.status.PromotionSummary;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.store.drift.DataShapes;
import dev.sparkpricing.store.drift.DriftFinder;
import dev.sparkpricing.store.drift.DriftWords;
import dev.sparkpricing.store.format.Current;
import dev.sparkpricing.store.registry.StoredRun;
import dev.sparkpricing.store.result.Drift;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs side by side.
 *
 * @param drift from the first run's data to the second's, if two are compared
 */
public record RunTable(List<RunLine> runs, @Nullable Drift drift) {
  private static final List<String> HEADER =
      List.of(
          "RUN",
          "IN USE",
          "ALGORITHM",
          "ROWS",
          "MEDIAN",
          "MEDIAN ERROR",
          "MAE",
          "LOG MAE",
          "BASELINE",
          "DECISION");

  public static RunTable compare(StoredRun first, StoredRun second, Optional<Current> pointer) {
    return new RunTable(
        List.of(RunLine.of(first.record(), pointer), RunLine.of(second.record(), pointer)),
        DriftFinder.between(DataShapes.of(first), DataShapes.of(second)));
  }

  public String text() {
    List<List<String>> rows =
        Stream.concat(Stream.of(HEADER), runs.stream().map(RunTable::cells)).toList();
    String layout =
        IntStream.range(0, HEADER.size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow()
                        + "s")
            .collect(Collectors.joining("  "));
    List<String> lines =
        new ArrayList<>(rows.stream().map(row -> layout.formatted(row.toArray()).strip()).toList());
    lines.add("");
    lines.add(
        "Each run's errors are on its own test rows. BASELINE is the log MAE of guessing the"
            + " median.");
    if (drift != null) {
      for (RunLine run : runs) {
        if (run.promotion() != null) {
          lines.addAll(List.of("", run.run() + ": " + run.promotion().message()));
        }
      }
      lines.addAll(List.of("", "From the first run's data to the second's"));
      DriftWords.sentences(drift).forEach(sentence -> lines.add("  - " + sentence));
    }
    return String.join("\n", lines);
  }

  private static List<String> cells(RunLine run) {
    PromotionSummary promotion = run.promotion();
    return List.of(
        run.run(),
        run.pinned() ? "pinned" : run.current() ? "current" : "",
        run.algorithm(),
        String.format(Locale.ROOT, "%,d", run.rows()),
        Texts.number(run.medianPrice()),
        run.metrics().medianError() == null ? "" : Texts.percent(run.metrics().medianError()),
        Texts.number(run.metrics().mae()),
        String.format(Locale.ROOT, "%.4f", run.metrics().logMae()),
        String.format(Locale.ROOT, "%.4f", run.baseline().logMae()),
        promotion == null
            ? "promoted"
            : (promotion.promoted() ? "promoted: " : "held back: ") + promotion.reason());
  }
}
