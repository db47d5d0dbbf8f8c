package org.lowtide.core.internal.engine;

/**
 * When measurements become known: a row's mean, at the row's end.
 *
 * @param firstMs the end of any one row, counted from the run's start
 * @param everyMs the time that a row covers
 */
public record Reporting(long firstMs, long everyMs) {
  /** Every step is known as it ends. */
  public static final Reporting AT_ONCE = new Reporting(0, 1);

  /** Returns the start of the row that holds a time. */
  public long rowStartMs(long timeMs) {
    return timeMs - Math.floorMod(timeMs - firstMs, everyMs);
  }

  /** Returns whether a row ends within a step, or with it. */
  public boolean follows(int step, long stepMs) {
    return rowStartMs((step + 1) * stepMs) > step * stepMs;
  }
}
