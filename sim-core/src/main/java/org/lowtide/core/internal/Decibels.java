package org.lowtide.core.internal;

/** Converts between decibels and plain ratios of power. */
public final class Decibels {
  private Decibels() {}

  public static double ratio(double db) {
    return Math.pow(10, db / 10);
  }

  public static double of(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
