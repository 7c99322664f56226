package dev.sparkpricing.operator.observe;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What a job owns for serving, as far as the watches know. */
public record ServerObjects(@Nullable Deployment deployment, @Nullable Service service) {
  public static final ServerObjects NONE = new ServerObjects(null, null);

  public static ServerObjects of(
      StoredJob job, Collection<Deployment> deployments, Collection<Service> services) {
    return new ServerObjects(owned(job, deployments), owned(job, services));
  }

  /** An earlier job of the same name may have left one. */
  private static <T extends HasMetadata> @Nullable T owned(StoredJob job, Collection<T> objects) {
    return objects.stream()
        .filter(object -> object.hasOwnerReferenceFor(job))
        .findFirst()
        .orElse(null);
  }
}
