package org.lowtide.optimizer.internal.tuning;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.EnumSet;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * A run of slots of the local day, which may pass midnight.
 *
 * @param slots how many the day has
 * @param gainJ the sum of the slots' gains
 */
record Hours(int first, int length, int slots, double gainJ) {
  /**
   * The whole day is preferred if it gains this share of the best run, as the rest may be noise.
   */
  private static final double NEARLY_ALL = 0.95;

  /**
   * Returns the run that gains the most; an empty one if none gains.
   *
   * @param edgesJ what it costs to begin and end a run that is not the whole day
   */
  static Hours best(double[] gainJ, double edgesJ) {
    int slots = gainJ.length;
    Hours best = new Hours(0, 0, slots, 0);
    for (int first = 0; first < slots; first++) {
      double sum = -edgesJ;
      for (int length = 1; length < slots && gainJ[first] > 0; length++) {
        sum += gainJ[(first + length - 1) % slots];
        best = sum > best.gainJ ? new Hours(first, length, slots, sum) : best;
      }
    }
    double wholeJ = Vectors.sum(gainJ);
    return wholeJ > NEARLY_ALL * best.gainJ ? new Hours(0, slots, slots, wholeJ) : best;
  }

  boolean contains(int slot) {
    return Math.floorMod(slot - first, slots) < length;
  }

  ShutdownRule.Window window(long slotMs) {
    return new ShutdownRule.Window(
        clock(first, slotMs), clock(first + length, slotMs), EnumSet.allOf(DayOfWeek.class));
  }

  private LocalTime clock(int slot, long slotMs) {
    return LocalTime.MIDNIGHT.plus(Duration.ofMillis(slot % slots * slotMs));
  }
}
