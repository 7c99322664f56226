package dev.sparkpricing.operator.share;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.operator.settings.Installation;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineTest {
  @Test
  void limitsHoldAndNoNamespaceWaitsWhileAnotherHasMore() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      Installation.Shares shares =
          new Installation.Shares(1 + random.nextInt(8), 1 + random.nextInt(4), 0);
      List<Line.Waiter> waiters =
          IntStream.range(10, 30)
              .mapToObj(
                  i -> new Line.Waiter("job" + i, "team" + random.nextInt(4), "run" + i, false))
              .toList();
      Map<String, Line.Place> places = Line.of(waiters, Map.of("team0", 1), Map.of(), shares);
      Map<String, Integer> runs = new HashMap<>(Map.of("team0", 1));
      waiters.stream()
          .filter(waiter -> places.get(waiter.uid()).obstacle() == null)
          .forEach(waiter -> runs.merge(waiter.namespace(), 1, Integer::sum));
      int total = runs.values().stream().mapToInt(Integer::intValue).sum();

      assertThat(total).isLessThanOrEqualTo(shares.runs());
      assertThat(runs.values()).allMatch(count -> count <= shares.runsInANamespace());
      assertThat(places.values().stream().map(Line.Place::position)).doesNotHaveDuplicates();
      waiters.stream()
          .filter(waiter -> places.get(waiter.uid()).obstacle() != null)
          .map(waiter -> runs.getOrDefault(waiter.namespace(), 0))
          .forEach(
              own -> {
                assertThat(own).isGreaterThanOrEqualTo(Collections.max(runs.values()) - 1);
                assertThat(own == shares.runsInANamespace() || total == shares.runs())
                    .as("no turn is wasted")
                    .isTrue();
              });
    }
  }

  @Test
  void singleTurnGoesToTheNamespaceThatWasServedLongestAgo() {
    List<Line.Waiter> waiters =
        List.of(
            new Line.Waiter("old", "a", "run1", false), new Line.Waiter("new", "b", "run2", false));

    assertThat(
            Line.of(waiters, Map.of(), Map.of("a", 2L, "b", 1L), new Installation.Shares(1, 0, 0))
                .get("new"))
        .isEqualTo(new Line.Place(1, null));
  }

  @Test
  void runWithoutQuotaKeepsNoTurnFromOthers() {
    List<Line.Waiter> waiters =
        List.of(
            new Line.Waiter("full", "a", "run1", true),
            new Line.Waiter("free", "b", "run2", false));

    assertThat(
            Line.of(waiters, Map.of(), Map.of(), new Installation.Shares(1, 0, 0))
                .get("free")
                .obstacle())
        .isNull();
  }
}
