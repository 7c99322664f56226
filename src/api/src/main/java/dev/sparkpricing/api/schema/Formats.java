package dev.sparkpricing.api.schema;

/** Forms that several fields share, each with its wording for users. */
public final class Formats {
  public static final String OBJECT_NAME =
      "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$";
  public static final String OBJECT_NAME_IN_WORDS =
      "a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots";

  public static final String MEMORY = "^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$";
  public static final String MEMORY_IN_WORDS = "an amount in Mi, Gi, M or G, such as 2Gi";

  public static final String CPU = "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$";
  public static final String CPU_IN_WORDS = "cores or thousandths of one, such as 2, 0.5 or 500m";

  private Formats() {}
}
