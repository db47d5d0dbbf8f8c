package org.lowtide.traffic.internal.source;

import java.util.Arrays;

/**
 * One measured series. It is zero before its first sample; each sample holds until the next, and
 * the last holds on. Where samples lie further apart than 1.5 intervals, the first holds for one
 * interval and the gap policy fills the rest.
 *
 * @param timesMs strictly rising epoch times
 * @param mbps a rate for each time
 * @param intervalMs the usual spacing; zero if there is none, and so no gaps
 * @param gaps how gaps are filled
 */
public record Series(long[] timesMs, double[] mbps, long intervalMs, Gaps gaps) {
  /** What stands in for missing samples. */
  public enum Gaps {
    HOLD,
    ZERO,
    INTERPOLATE
  }

  /** Returns whether samples are missing between this one and the next. */
  public boolean hasGapAfter(int sample) {
    return intervalMs > 0
        && sample + 1 < timesMs.length
        && 2 * (timesMs[sample + 1] - timesMs[sample]) > 3 * intervalMs;
  }

  /**
   * Returns the last sample at or before a time, or -1. In a series without gaps, no search is
   * needed.
   */
  public int at(long timeMs) {
    long guess = intervalMs > 0 ? (timeMs - timesMs[0]) / intervalMs : -1;
    if (guess >= 0
        && guess + 1 < timesMs.length
        && timesMs[(int) guess] <= timeMs
        && timeMs < timesMs[(int) guess + 1]) {
      return (int) guess;
    }
    int found = Arrays.binarySearch(timesMs, timeMs);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the exact mean rate between two times. */
  public double meanMbps(long fromMs, long toMs) {
    double mean = 0;
    double length = (double) (toMs - fromMs);
    for (int i = Math.max(0, at(fromMs)); i < timesMs.length && timesMs[i] < toMs; i++) {
      long nextMs = i + 1 < timesMs.length ? timesMs[i + 1] : Long.MAX_VALUE;
      long heldUntilMs = hasGapAfter(i) ? timesMs[i] + intervalMs : nextMs;
      mean +=
          mbps[i]
              * (Math.max(0, Math.min(heldUntilMs, toMs) - Math.max(timesMs[i], fromMs)) / length);
      long gapFromMs = Math.max(heldUntilMs, fromMs);
      long gapToMs = Math.min(nextMs, toMs);
      if (gapToMs > gapFromMs) {
        double along =
            ((gapFromMs - heldUntilMs) + (gapToMs - heldUntilMs)) / 2.0 / (nextMs - heldUntilMs);
        double filled =
            switch (gaps) {
              case HOLD -> mbps[i];
              case ZERO -> 0;
              case INTERPOLATE -> mbps[i] + along * (mbps[i + 1] - mbps[i]);
            };
        mean += filled * ((gapToMs - gapFromMs) / length);
      }
    }
    return mean;
  }

  /** Returns whether there is a sample for every part of the time between two instants. */
  public boolean covers(long fromMs, long toMs) {
    for (int i = at(fromMs); i >= 0; i++) {
      boolean last = i + 1 == timesMs.length || hasGapAfter(i);
      if (last || timesMs[i + 1] >= toMs) {
        return !last || timesMs[i] + intervalMs >= toMs;
      }
    }
    return false;
  }
}
