package dev.sparkpricing.operator.share;

import io.fabric8.kubernetes.api.model.LimitRange;
import io.fabric8.kubernetes.api.model.ResourceQuota;
import java.util.List;

/** What a namespace's administrator has set. */
public record NamespaceLimits(List<ResourceQuota> quotas, List<LimitRange> ranges) {
  public static final NamespaceLimits NONE = new NamespaceLimits(List.of(), List.of());
}
