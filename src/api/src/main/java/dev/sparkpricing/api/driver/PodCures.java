package dev.sparkpricing.api.driver;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cure for what Kubernetes says of a pod. Each method takes those words, and the field of the
 * spec that sizes the pod, such as spec.spark.driver.
 */
public final class PodCures {
  private static final Pattern DISK =
      Pattern.compile(
          "ephemeral.(local )?storage|EmptyDir volume|DiskPressure|resource: inodes",
          Pattern.CASE_INSENSITIVE);

  private record Cure(String sign, String words) {}

  private PodCures() {}

  /** The scheduler counts the nodes that fail each test, so there may be several cures. */
  public static String unschedulable(String said, String field) {
    String cures =
        Stream.of(
                new Cure("Insufficient memory", "lower " + field + ".memory"),
                new Cure("Insufficient cpu", "lower " + field + ".cpuRequest"),
                new Cure("Insufficient ephemeral-storage", "lower " + field + ".ephemeralStorage"),
                new Cure("node affinity/selector", "correct the pod's nodeSelector or affinity"),
                new Cure("affinity rules", "loosen the pod's affinity to other pods"),
                new Cure("untolerated taint", "add to the pod's tolerations"))
            .filter(cure -> said.contains(cure.sign()))
            .map(Cure::words)
            .collect(Collectors.joining(", or "));
    return cures.isEmpty()
        ? "Add nodes that can take it."
        : "Add nodes that can take it, or %s%s."
            .formatted(cures, cures.contains("the pod's") ? " under spec.spark" : "");
  }

  /** Empty unless the pod was evicted for lack of disk. */
  public static Optional<String> diskEviction(String said, String field) {
    return DISK.matcher(said).find()
        ? Optional.of("Set or raise %s.ephemeralStorage.".formatted(field))
        : Optional.empty();
  }
}
