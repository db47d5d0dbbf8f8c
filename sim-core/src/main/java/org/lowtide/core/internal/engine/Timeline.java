package org.lowtide.core.internal.engine;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZonedDateTime;
import org.lowtide.core.internal.Require;

/** A run's steps and periods. The last period may be cut short by the end of the run. */
public record Timeline(ZonedDateTime start, long stepMs, int stepsPerPeriod, int steps) {
  public static final long DAY_MS = 86_400_000;

  public Timeline {
    Require.that(stepMs > 0, "the step must be above 0", stepMs);
    Require.that(stepsPerPeriod > 0, "steps per period must be above 0", stepsPerPeriod);
    Require.that(steps > 0, "the number of steps must be above 0", steps);
  }

  public long periodMs() {
    return stepMs * stepsPerPeriod;
  }

  public long durationMs() {
    return stepMs * steps;
  }

  public int periods() {
    return (steps + stepsPerPeriod - 1) / stepsPerPeriod;
  }

  /** Returns the local time at an offset from the start. */
  public ZonedDateTime at(long timeMs) {
    return start.plus(Duration.ofMillis(timeMs));
  }

  public long epochMs(long timeMs) {
    return start.toInstant().toEpochMilli() + timeMs;
  }

  /** Returns whether a local time falls on Saturday or Sunday. */
  public static boolean isWeekend(ZonedDateTime time) {
    return time.getDayOfWeek() == DayOfWeek.SATURDAY || time.getDayOfWeek() == DayOfWeek.SUNDAY;
  }
}
