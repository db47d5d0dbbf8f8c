package org.lowtide.optimizer.internal.rules;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Set;

/**
 * One capacity cell's settings under TS 28.541's distributed energy saving.
 *
 * @param own its own load must stay below this for it to sleep
 * @param covering and so must the load of the cells that cover it
 * @param waking it wakes when their load stays above this
 * @param window when it may sleep at all
 * @param muting when it mutes, if it can. That holds at all hours
 */
public record ShutdownRule(
    Trigger own, Trigger covering, Trigger waking, Window window, MuteLoads muting) {
  /**
   * A cell mutes once its own load has stayed below one level, and unmutes once it has stayed above
   * another.
   */
  public record MuteLoads(double below, double above) {
    public static final MuteLoads NEVER = new MuteLoads(0, 0);
  }

  /** For a cell that never mutes. */
  public ShutdownRule(Trigger own, Trigger covering, Trigger waking, Window window) {
    this(own, covering, waking, window, MuteLoads.NEVER);
  }

  public ShutdownRule with(MuteLoads other) {
    return new ShutdownRule(own, covering, waking, window, other);
  }

  /** The load at which a cell is advised to wake, where nothing else says what users need. */
  private static final double USUAL_LIMIT = 0.7;

  /** Returns the load that advice keeps to without a promise: the limit, if one is set. */
  public static double limitOnLoad(double maxLoad) {
    return maxLoad < 1 ? maxLoad : USUAL_LIMIT;
  }

  /** Returns this rule for a cell that takes no part: no load is below zero, so it never sleeps. */
  public ShutdownRule disabled() {
    return new ShutdownRule(new Trigger(0, own.durationMs), covering, waking, window, muting);
  }

  /**
   * A load, and the time for which it must be passed. One step always counts as long enough for
   * zero.
   */
  public record Trigger(double load, long durationMs) {}

  /**
   * From one local time of day up to another, starting on these days. Equal times mean the whole
   * day.
   */
  public record Window(LocalTime from, LocalTime to, Set<DayOfWeek> days) {
    public boolean contains(ZonedDateTime time) {
      LocalTime clock = time.toLocalTime();
      if (clock.isBefore(from)) {
        // Only a window that opened yesterday, and runs past midnight, can be open.
        return !from.isBefore(to)
            && clock.isBefore(to)
            && days.contains(time.getDayOfWeek().minus(1));
      }
      boolean closed = from.isBefore(to) && !clock.isBefore(to);
      return !closed && days.contains(time.getDayOfWeek());
    }
  }
}
