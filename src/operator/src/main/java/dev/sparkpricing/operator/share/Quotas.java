package dev.sparkpricing.operator.share;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.spec.PodTemplate;
import dev.sparkpricing.api.spec.Spark;
import dev.sparkpricing.api.status.Grant;
import dev.sparkpricing.api.status.PodSize;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.operator.observe.Turn;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceQuota;
import io.fabric8.kubernetes.api.model.ScopeSelector;
import io.fabric8.kubernetes.api.model.ScopedResourceSelectorRequirement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Fits a grant into a namespace's ResourceQuotas. A run starts only if its driver and one executor
 * fit beside all that other runs were granted, so drivers never fill a quota and wait on each
 * other.
 */
final class Quotas {
  private static final Map<String, ToDoubleFunction<PodSize>> COSTS =
      Map.of(
          "pods", size -> 1,
          "count/pods", size -> 1,
          "cpu", size -> size.milliCpu() / 1000.0,
          "requests.cpu", size -> size.milliCpu() / 1000.0,
          "limits.cpu", size -> requireNonNullElse(size.milliCpuLimit(), 0L) / 1000.0,
          "memory", Quotas::bytes,
          "requests.memory", Quotas::bytes,
          "limits.memory", Quotas::bytes);

  /**
   * One line of a quota.
   *
   * @param ever how many executors fit beside the driver in an empty namespace; -1 if not even that
   * @param now likewise, as things are
   */
  private record Room(String name, long ever, long now) {}

  private Quotas() {}

  static Turn fit(Grant wanted, Spark spark, List<ResourceQuota> quotas, List<Grant> held) {
    List<Room> rooms = quotas.stream().flatMap(quota -> rooms(quota, wanted, spark, held)).toList();
    int least = Math.min(1, wanted.executors());
    Optional<Room> never = rooms.stream().filter(room -> room.ever() < least).findFirst();
    if (never.isPresent()) {
      return new Turn.Never(
          Failure.of(
              Reason.QUOTA_TOO_SMALL,
              "%s is too small for the driver%s. Make the pods smaller in spec.spark, set spec.spark.executors.max to 0 to run in the driver alone, or ask for more quota."
                  .formatted(
                      never.get().name(), never.get().ever() < 0 ? "" : " and one executor")));
    }
    Room tightest = rooms.stream().min(Comparator.comparingLong(Room::now)).orElse(null);
    if (tightest == null || tightest.now() >= wanted.executors()) {
      return new Turn.Go(wanted);
    }
    return tightest.now() < least
        ? new Turn.Wait(
            1,
            Reason.WAITING_FOR_QUOTA,
            tightest.name()
                + " is taken by other pods and runs. This run starts when there is room.")
        : new Turn.Go(
            wanted.withExecutors(
                (int) tightest.now(),
                "%s leaves room for %d of its %d executors."
                    .formatted(tightest.name(), tightest.now(), wanted.executors())));
  }

  private static Stream<Room> rooms(
      ResourceQuota quota, Grant wanted, Spark spark, List<Grant> held) {
    boolean ofDriver = covers(quota, spark.driverPod());
    boolean ofExecutors = covers(quota, spark.executorPod());
    Map<String, Quantity> used = quota.getStatus() == null ? Map.of() : quota.getStatus().getUsed();
    return quota.getSpec().getHard().entrySet().stream()
        .filter(line -> COSTS.containsKey(line.getKey()) && (ofDriver || ofExecutors))
        .map(
            line -> {
              ToDoubleFunction<PodSize> cost = requireNonNull(COSTS.get(line.getKey()));
              double granted =
                  held.stream()
                      .mapToDouble(
                          grant ->
                              cost.applyAsDouble(grant.driver())
                                  + grant.executors() * cost.applyAsDouble(grant.executor()))
                      .sum();
              double taken =
                  Math.max(
                      granted,
                      used.getOrDefault(line.getKey(), new Quantity("0"))
                          .getNumericalAmount()
                          .doubleValue());
              double left =
                  line.getValue().getNumericalAmount().doubleValue()
                      - (ofDriver ? cost.applyAsDouble(wanted.driver()) : 0);
              double each = ofExecutors ? cost.applyAsDouble(wanted.executor()) : 0;
              return new Room(
                  "The quota %s (%s: %s)"
                      .formatted(quota.getMetadata().getName(), line.getKey(), line.getValue()),
                  count(left, each),
                  count(left - taken, each));
            });
  }

  private static long count(double room, double each) {
    return room < -1e-6
        ? -1
        : each == 0 ? Integer.MAX_VALUE : (long) Math.floor(room / each + 1e-6);
  }

  /** Our pods have requests, and no deadline of their own. */
  private static boolean covers(ResourceQuota quota, PodTemplate pod) {
    ScopeSelector selector = quota.getSpec().getScopeSelector();
    Stream<ScopedResourceSelectorRequirement> scopes =
        Stream.concat(
            quota.getSpec().getScopes().stream()
                .map(scope -> new ScopedResourceSelectorRequirement("Exists", scope, List.of())),
            selector == null ? Stream.empty() : selector.getMatchExpressions().stream());
    String priority = requireNonNullElse(pod.priorityClassName(), "");
    return scopes.allMatch(
        scope ->
            switch (scope.getScopeName() + " " + scope.getOperator()) {
              case "NotTerminating Exists", "NotBestEffort Exists" -> true;
              case "PriorityClass Exists" -> !priority.isEmpty();
              case "PriorityClass DoesNotExist" -> priority.isEmpty();
              case "PriorityClass In" -> scope.getValues().contains(priority);
              case "PriorityClass NotIn" -> !scope.getValues().contains(priority);
              default -> false;
            });
  }

  private static double bytes(PodSize size) {
    return (double) (size.memoryMiB() * Sizing.MIB);
  }
}
