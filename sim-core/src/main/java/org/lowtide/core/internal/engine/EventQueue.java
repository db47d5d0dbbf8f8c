package org.lowtide.core.internal.engine;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.lowtide.core.internal.Require;

/** Runs actions by an integer clock. Ties go by kind, then by the order of scheduling. */
final class EventQueue {
  /** The order of events within one millisecond. */
  enum Kind {
    STEP_END,
    OUTAGE,
    SWITCH,
    RATES,
    ESTIMATE,
    ALARM,
    PLAN,
    TRAFFIC
  }

  private record Event(long timeMs, Kind kind, long sequence, Runnable action) {}

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(
          Comparator.comparingLong(Event::timeMs)
              .thenComparing(Event::kind)
              .thenComparingLong(Event::sequence));
  private long nowMs;
  private long scheduled;

  long nowMs() {
    return nowMs;
  }

  void schedule(long timeMs, Kind kind, Runnable action) {
    Require.that(timeMs >= nowMs, "an event's time must not lie in the past", timeMs);
    events.add(new Event(timeMs, kind, scheduled++, action));
  }

  /**
   * Runs the next event if it lies before {@code endMs}, or is the end of the step that closes
   * there. Returns whether it did.
   */
  boolean runNext(long endMs) {
    Event next = events.peek();
    if (next == null
        || next.timeMs > endMs
        || (next.timeMs == endMs && next.kind != Kind.STEP_END)) {
      return false;
    }
    events.remove();
    nowMs = next.timeMs;
    next.action.run();
    return true;
  }
}
