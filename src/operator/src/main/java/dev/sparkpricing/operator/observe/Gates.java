package dev.sparkpricing.operator.observe;

import dev.sparkpricing.operator.pods.DriverPod;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSchedulingGate;
import java.util.List;

/**
 * The scheduling gates of a driver.
 *
 * @param own whether the operator's is among them, which holds it until its run has a turn
 * @param foreign the names of the others
 */
public record Gates(boolean own, List<String> foreign) {
  public static Gates of(Pod pod) {
    List<String> names =
        pod.getSpec().getSchedulingGates().stream().map(PodSchedulingGate::getName).toList();
    return new Gates(
        names.contains(DriverPod.TURN_GATE),
        names.stream().filter(name -> !name.equals(DriverPod.TURN_GATE)).toList());
  }

  public boolean onlyOwn() {
    return own && foreign.isEmpty();
  }
}
