package dev.sparkpricing.pipeline.session;

import org.apache.hadoop.security.UserGroupInformation;

/** Hadoop's login fails under a UID that has no name, as a container's often has not. */
public final class ProcessUser {
  private static final String NAME = "pricing";

  /** What the JVM gives a property that it finds no entry for. */
  private static final String UNKNOWN = "?";

  private ProcessUser() {}

  /** Call it before anything uses Hadoop or Spark. */
  public static void ensureName() {
    if (UNKNOWN.equals(System.getProperty("user.home"))) {
      System.setProperty(
          "user.home", System.getenv().getOrDefault("HOME", System.getProperty("java.io.tmpdir")));
    }
    if (UNKNOWN.equals(System.getProperty("user.name"))) {
      System.setProperty("user.name", NAME);
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(NAME));
    }
  }
}
