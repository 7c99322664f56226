package dev.sparkpricing.model.stats;

/** The equirectangular projection: degrees as kilometres on a flat map, which suits one region. */
public final class Equirectangular {
  private static final double KILOMETRES_IN_A_DEGREE = 111.2;

  private Equirectangular() {}

  /** For a difference in longitude at some latitude, the short way round. */
  public static double east(double degrees, double latitude) {
    return shortWay(degrees) * Math.cos(Math.toRadians(latitude)) * KILOMETRES_IN_A_DEGREE;
  }

  /** A difference in longitude, from -180 to 180. */
  public static double shortWay(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  public static double north(double degrees) {
    return degrees * KILOMETRES_IN_A_DEGREE;
  }
}
