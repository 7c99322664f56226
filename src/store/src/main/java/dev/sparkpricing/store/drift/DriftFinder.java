package dev.sparkpricing.store.drift;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.drift.Distances;
import dev.sparkpricing.model.drift.Points;
import dev.sparkpricing.model.metrics.Finite;
import dev.sparkpricing.store.format.Distribution;
import dev.sparkpricing.store.result.ColumnDrift;
import dev.sparkpricing.store.result.ColumnProfile;
import dev.sparkpricing.store.result.Drift;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the data of two runs, from what each has stored. */
public final class DriftFinder {
  /** By the usual rule of thumb, a higher population stability index is a large shift. */
  public static final double LARGE_PSI = 0.25;

  private static final double BLANK_STEP = 0.5;
  private static final double SCALE_STEP = 1.5;

  private DriftFinder() {}

  public static Drift between(DataShape before, DataShape after) {
    List<ColumnDrift> columns =
        Stream.concat(before.columns().keySet().stream(), after.columns().keySet().stream())
            .distinct()
            .filter(name -> !name.equals(before.target()) && !name.equals(after.target()))
            .map(
                name ->
                    column(
                        name,
                        before.features().contains(name),
                        before.columns().get(name),
                        after.columns().get(name)))
            .sorted(
                Comparator.comparing((ColumnDrift column) -> !column.watched())
                    .thenComparing(DriftFinder::scaleStep, Comparator.reverseOrder())
                    .thenComparing(column -> -requireNonNullElse(column.psi(), 0.0)))
            .toList();
    boolean sameTerms = before.markets().isEmpty() == after.markets().isEmpty();
    List<Drift.MarketChange> markets = sameTerms ? markets(before, after) : List.of();
    Optional<Drift.MarketChange> moved =
        markets.stream()
            .filter(market -> market.rowsAfter() > 0)
            .max(Comparator.comparingDouble(Drift.MarketChange::movement));
    // With nothing to compare the prices with, they count as unchanged.
    DataShape earlier = sameTerms ? before : after;
    ColumnDrift price =
        column(
            after.target(),
            true,
            earlier.columns().get(earlier.target()),
            after.columns().get(after.target()));
    return new Drift(
        before.run(),
        moved.map(Drift.MarketChange::medianBefore).orElse(earlier.medianPrice()),
        moved.map(Drift.MarketChange::medianAfter).orElse(after.medianPrice()),
        // The same medians as the gate's, which are those of the training rows.
        after.markets().isEmpty()
            ? price.withMedians(earlier.medianPrice(), after.medianPrice())
            : price,
        columns.stream()
            .filter(column -> column.feature() || column.change() != null || column.psi() != null)
            .toList(),
        sameTerms && markets.isEmpty() ? null : markets);
  }

  private static List<Drift.MarketChange> markets(DataShape before, DataShape after) {
    Map<String, DataShape.MarketSize> now = new HashMap<>();
    after.markets().forEach(market -> now.put(Labels.key(market.name()), market));
    return before.markets().stream()
        .map(
            was -> {
              DataShape.MarketSize is =
                  now.getOrDefault(
                      Labels.key(was.name()), new DataShape.MarketSize(was.name(), 0, 0));
              return new Drift.MarketChange(
                  was.name(), was.rows(), is.rows(), was.medianPrice(), is.medianPrice());
            })
        .toList();
  }

  private static ColumnDrift column(
      String name,
      boolean feature,
      DataShape.@Nullable Column before,
      DataShape.@Nullable Column after) {
    Distribution first = before == null ? null : before.distribution();
    // To the earlier model, a column that has vanished is blank.
    Distribution second =
        after == null && first != null
            ? new Distribution(first.rows(), first.rows(), null, null, 0)
            : after == null ? null : after.distribution();
    ColumnType type = requireNonNull(before == null ? after : before).type();
    ColumnDrift.Change change = structural(before, after, feature);
    if (first == null || second == null) {
      return new ColumnDrift(
          name, type, feature, change, null, null, null, state(before, null), state(after, null));
    }
    Bins bins = Bins.of(first, second);
    String moved = mostMoved(first, second);
    double psi = Distances.psi(bins.before(), bins.after());
    boolean shifted =
        feature
            && type != ColumnType.DATE
            && psi
                > Math.max(
                    LARGE_PSI,
                    Distances.psiByChance(bins.before().length, first.rows(), second.rows()));
    return new ColumnDrift(
        name,
        type,
        feature,
        change == null && shifted ? ColumnDrift.Change.SHIFTED : change,
        psi,
        Distances.jensenShannon(bins.before(), bins.after()),
        wasserstein(first.points(), second.points()),
        state(before, moved),
        state(after, moved));
  }

  private static ColumnDrift.@Nullable Change structural(
      DataShape.@Nullable Column before, DataShape.@Nullable Column after, boolean feature) {
    if (before == null || after == null) {
      return before == null ? ColumnDrift.Change.APPEARED : ColumnDrift.Change.VANISHED;
    }
    double blanker = after.blank() - before.blank();
    if (Math.abs(blanker) >= BLANK_STEP) {
      return blanker > 0 ? ColumnDrift.Change.WENT_BLANK : ColumnDrift.Change.FILLED;
    }
    if (!feature) {
      return null;
    }
    if (before.type() != after.type()) {
      return ColumnDrift.Change.RETYPED;
    }
    return dwarfs(before.numbers(), after.numbers()) || dwarfs(after.numbers(), before.numbers())
        ? ColumnDrift.Change.RESCALED
        : null;
  }

  /** Three quarters of one run's values lie above all of the other's, and well above. */
  private static boolean dwarfs(
      ColumnProfile.@Nullable Numbers large, ColumnProfile.@Nullable Numbers small) {
    return large != null
        && small != null
        && small.median() > 0
        && large.q1() > small.max()
        && large.median() >= SCALE_STEP * small.median();
  }

  /** Once two scales no longer overlap, the index cannot say which column moved further. */
  private static double scaleStep(ColumnDrift column) {
    return column.change() != ColumnDrift.Change.RESCALED
        ? 0
        : Math.abs(Math.log(median(column.after()) / median(column.before())));
  }

  private static double median(ColumnDrift.@Nullable State state) {
    return requireNonNull(requireNonNull(state).median());
  }

  private static @Nullable Double wasserstein(@Nullable Points before, @Nullable Points after) {
    return before == null || after == null
        ? null
        : Finite.orNull(Distances.wasserstein(before, after) / before.standardDeviation());
  }

  private static ColumnDrift.@Nullable State state(
      DataShape.@Nullable Column column, @Nullable String label) {
    return column == null
        ? null
        : new ColumnDrift.State(
            column.type(),
            column.blank(),
            column.numbers() == null ? null : column.numbers().median(),
            label,
            label == null || column.distribution() == null
                ? null
                : share(column.distribution(), label));
  }

  private static @Nullable String mostMoved(Distribution before, Distribution after) {
    return before.labels() == null || after.labels() == null
        ? null
        : Stream.concat(before.labels().keySet().stream(), after.labels().keySet().stream())
            .max(
                Comparator.comparingDouble(
                    label -> Math.abs(share(after, label) - share(before, label))))
            .orElse(null);
  }

  private static double share(Distribution column, String label) {
    return column.labels() == null
        ? 0
        : column.labels().getOrDefault(label, 0L) / (double) Math.max(1, column.rows());
  }
}
