package dev.sparkpricing.pipeline.report.aggregates;

import dev.sparkpricing.model.stats.Rounding;
import dev.sparkpricing.model.stats.Sorted;
import dev.sparkpricing.store.charts.Breakdown;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Groups rows by a column, and takes a measure's quartiles in each group. */
final class GroupQuartiles {
  private static final int MAX_GROUPS = 12;

  private static final int MIN_ROWS = 5;

  private GroupQuartiles() {}

  /** The commonest labels, by falling median. Rows without the measure do not count. */
  static Optional<Breakdown> byLabel(
      String column, List<@Nullable String> labels, double[] measure) {
    return byLabel(column, labels, measure, Breakdown.Group::rows);
  }

  /** The labels with the highest medians. */
  static Optional<Breakdown> highest(
      String column, List<@Nullable String> labels, double[] measure) {
    return byLabel(column, labels, measure, Breakdown.Group::median);
  }

  private static Optional<Breakdown> byLabel(
      String column,
      List<@Nullable String> labels,
      double[] measure,
      ToDoubleFunction<Breakdown.Group> claim) {
    Map<String, List<Integer>> rows = new HashMap<>();
    for (int row = 0; row < labels.size(); row++) {
      String label = labels.get(row);
      if (label != null && !Double.isNaN(measure[row])) {
        rows.computeIfAbsent(label, unused -> new ArrayList<>()).add(row);
      }
    }
    List<Breakdown.Group> groups =
        new TreeMap<>(rows)
            .entrySet().stream()
                .filter(group -> group.getValue().size() >= MIN_ROWS)
                .map(group -> group(group.getKey(), null, group.getValue(), measure))
                .sorted(Comparator.comparingDouble(claim).reversed())
                .limit(MAX_GROUPS)
                .sorted(Comparator.comparingDouble(group -> -group.median()))
                .toList();
    return comparing(column, groups, rows.size());
  }

  /** A group for each value if they are few, and otherwise groups of about equal size. */
  static Optional<Breakdown> byNumber(String column, double[] numbers, double[] measure) {
    Sorted sorted = Sorted.of(numbers);
    int distinct = 0;
    for (int row = 0; row < sorted.size(); row = sorted.atMost(sorted.values()[row])) {
      distinct++;
    }
    Map<Long, List<Integer>> rows = new TreeMap<>();
    for (int row = 0; row < numbers.length; row++) {
      if (!Double.isNaN(numbers[row]) && !Double.isNaN(measure[row])) {
        long rank = sorted.below(numbers[row]);
        rows.computeIfAbsent(
                distinct <= 2 * MAX_GROUPS ? rank : rank * MAX_GROUPS / sorted.size(),
                unused -> new ArrayList<>())
            .add(row);
      }
    }
    List<Breakdown.Group> groups =
        rows.values().stream()
            .filter(group -> group.size() >= MIN_ROWS)
            .map(
                group ->
                    group(
                        null,
                        Sorted.of(group.stream().mapToDouble(row -> numbers[row])).at(0.5),
                        group,
                        measure))
            .toList();
    return comparing(column, groups, rows.size());
  }

  private static Optional<Breakdown> comparing(
      String column, List<Breakdown.Group> groups, int all) {
    return groups.size() < 2
        ? Optional.empty()
        : Optional.of(new Breakdown(column, groups, all - groups.size()));
  }

  private static Breakdown.Group group(
      @Nullable String label, @Nullable Double at, List<Integer> rows, double[] measure) {
    Sorted values = Sorted.of(rows.stream().mapToDouble(row -> measure[row]));
    return new Breakdown.Group(
        label,
        at,
        rows.size(),
        Rounding.brief(values.at(0.25)),
        Rounding.brief(values.median()),
        Rounding.brief(values.at(0.75)));
  }
}
