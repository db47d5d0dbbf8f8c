package org.lowtide.core.internal;

/** Argument checks whose messages give name, rule and value. All of them reject NaN. */
public final class Require {
  private Require() {}

  public static double nonNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name + " must be finite and at least 0", value);
    return value;
  }

  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name + " must be finite and above 0", value);
    return value;
  }

  public static void that(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
