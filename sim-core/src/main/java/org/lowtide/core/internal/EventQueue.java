package org.lowtide.core.internal;

import java.util.PriorityQueue;

/**
 * Runs actions by an integer clock. Ties go by kind, then by the order of scheduling.
 *
 * @param <K> the kinds of event, in their order within one tick
 */
public final class EventQueue<K extends Enum<K>> {
  private record Event(long time, int kind, long sequence, Runnable action)
      implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      if (time != other.time) {
        return Long.compare(time, other.time);
      }
      return kind != other.kind ? kind - other.kind : Long.compare(sequence, other.sequence);
    }
  }

  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private long now;
  private long scheduled;

  public long now() {
    return now;
  }

  public void schedule(long time, K kind, Runnable action) {
    if (time < now) {
      Require.that(false, "an event's time must not lie in the past", time);
    }
    events.add(new Event(time, kind.ordinal(), scheduled++, action));
  }

  /** Runs all events up to a time, and moves the clock there. */
  public void runUntil(long end) {
    while (!events.isEmpty() && events.element().time <= end) {
      run(events.remove());
    }
    now = end;
  }

  private void run(Event event) {
    now = event.time;
    event.action.run();
  }

  /** Runs the next event unless it comes after that kind at that time. Returns whether it did. */
  public boolean runNext(long end, K lastKind) {
    Event next = events.peek();
    if (next == null || next.time > end || (next.time == end && next.kind > lastKind.ordinal())) {
      return false;
    }
    run(events.remove());
    return true;
  }
}
