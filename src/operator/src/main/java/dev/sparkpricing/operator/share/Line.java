package dev.sparkpricing.operator.share;

import dev.sparkpricing.operator.settings.Installation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The order in which waiting runs start. Namespaces take turns: the one with the fewest runs goes
 * first, then the one that was served longest ago. Within one, the oldest run goes first.
 */
final class Line {
  /**
   * A run that waits.
   *
   * @param lacksQuota whether it last found no room in its namespace
   */
  record Waiter(String uid, String namespace, String runId, boolean lacksQuota) {}

  /**
   * Where it stands.
   *
   * @param position from 1
   * @param obstacle what it waits for; absent if it may try
   */
  record Place(int position, @Nullable String obstacle) {}

  private record Ranked(Waiter waiter, int ahead, boolean behindQuota) {}

  private Line() {}

  /**
   * Each waiter's place, by its UID.
   *
   * @param running the count of runs in each namespace
   * @param served higher for a namespace that had a turn more recently
   */
  static Map<String, Place> of(
      List<Waiter> waiters,
      Map<String, Integer> running,
      Map<String, Long> served,
      Installation.Shares shares) {
    Map<String, Integer> ahead = new HashMap<>(running);
    Set<String> withoutQuota = new HashSet<>();
    List<Ranked> ranked = new ArrayList<>();
    for (Waiter waiter : waiters.stream().sorted(Comparator.comparing(Waiter::runId)).toList()) {
      ranked.add(
          new Ranked(
              waiter,
              ahead.merge(waiter.namespace(), 1, Integer::sum) - 1,
              withoutQuota.contains(waiter.namespace())));
      if (waiter.lacksQuota()) {
        withoutQuota.add(waiter.namespace());
      }
    }
    ranked.sort(
        Comparator.comparingInt(Ranked::ahead)
            .thenComparing(each -> served.getOrDefault(each.waiter().namespace(), 0L)));
    int free =
        shares.runs() == 0
            ? Integer.MAX_VALUE
            : shares.runs() - running.values().stream().mapToInt(Integer::intValue).sum();
    Map<String, Place> places = new HashMap<>();
    for (Ranked each : ranked) {
      String obstacle = obstacle(each, free, shares);
      // One that is likely to find no room again must not keep a free turn from other namespaces.
      free -= obstacle == null && !each.waiter().lacksQuota() ? 1 : 0;
      places.put(each.waiter().uid(), new Place(places.size() + 1, obstacle));
    }
    return places;
  }

  private static @Nullable String obstacle(Ranked each, int free, Installation.Shares shares) {
    if (each.behindQuota()) {
      return "An older run in this namespace waits for room in its quota.";
    }
    if (shares.runsInANamespace() > 0 && each.ahead() >= shares.runsInANamespace()) {
      return "The limit of runs at once in a namespace is %d.".formatted(shares.runsInANamespace());
    }
    return free > 0 ? null : "The limit of runs at once is %d.".formatted(shares.runs());
  }
}
