package dev.sparkpricing.pipeline.report.aggregates;

import dev.sparkpricing.pipeline.report.numbers.Rounding;
import dev.sparkpricing.pipeline.report.numbers.Sorted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A measure, such as the price, for each group of a column's values.
 *
 * @param others how many groups are left out, as small or beyond the largest
 */
public record Breakdown(String column, List<Group> groups, int others) {
  private static final int MOST_GROUPS = 12;
  private static final int FEWEST_ROWS = 5;

  /**
   * The measure's quartiles in one group.
   *
   * @param label for a category
   * @param at for a number: the group's median of it
   */
  public record Group(
      @Nullable String label, @Nullable Double at, int rows, double q1, double median, double q3) {
    static Group of(
        @Nullable String label, @Nullable Double at, List<Integer> rows, double[] measure) {
      Sorted values = Sorted.of(rows.stream().mapToDouble(row -> measure[row]));
      return new Group(
          label,
          at,
          rows.size(),
          Rounding.brief(values.at(0.25)),
          Rounding.brief(values.median()),
          Rounding.brief(values.at(0.75)));
    }
  }

  /** The commonest labels, by falling median. Rows without the measure do not count. */
  static Optional<Breakdown> byLabel(
      String column, List<@Nullable String> labels, double[] measure) {
    Map<String, List<Integer>> rows = new HashMap<>();
    for (int row = 0; row < labels.size(); row++) {
      String label = labels.get(row);
      if (label != null && !Double.isNaN(measure[row])) {
        rows.computeIfAbsent(label, unused -> new ArrayList<>()).add(row);
      }
    }
    List<Group> groups =
        new TreeMap<>(rows)
            .entrySet().stream()
                .filter(group -> group.getValue().size() >= FEWEST_ROWS)
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .limit(MOST_GROUPS)
                .map(group -> Group.of(group.getKey(), null, group.getValue(), measure))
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
                distinct <= 2 * MOST_GROUPS ? rank : rank * MOST_GROUPS / sorted.size(),
                unused -> new ArrayList<>())
            .add(row);
      }
    }
    List<Group> groups =
        rows.values().stream()
            .filter(group -> group.size() >= FEWEST_ROWS)
            .map(
                group ->
                    Group.of(
                        null,
                        Sorted.of(group.stream().mapToDouble(row -> numbers[row])).at(0.5),
                        group,
                        measure))
            .toList();
    return comparing(column, groups, rows.size());
  }

  private static Optional<Breakdown> comparing(String column, List<Group> groups, int all) {
    return groups.size() < 2
        ? Optional.empty()
        : Optional.of(new Breakdown(column, groups, all - groups.size()));
  }
}
