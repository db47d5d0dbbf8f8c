package org.lowtide.core.internal;

import java.util.PriorityQueue;

/**
 * Runs actions by an integer clock. Ties go by kind, then by the order of scheduling.
 *
 * @param <K> the kinds of event, in their order within one tick
 */
public final class EventQueue<K extends Enum<K>> {
  private record Event<K extends Enum<K>>(long time, K kind, long sequence, Runnable action)
      implements Comparable<Event<K>> {
    @Override
    public int compareTo(Event<K> other) {
      if (time != other.time) {
        return Long.compare(time, other.time);
      }
      return kind != other.kind
          ? kind.compareTo(other.kind)
          : Long.compare(sequence, other.sequence);
    }
  }

  private final PriorityQueue<Event<K>> events = new PriorityQueue<>();
  private long now;
  private long scheduled;

  public long now() {
    return now;
  }

  public void schedule(long time, K kind, Runnable action) {
    if (time < now) {
      Require.that(false, "an event's time must not lie in the past", time);
    }
    events.add(new Event<>(time, kind, scheduled++, action));
  }

  /** Runs all events up to a time, and moves the clock there. */
  public void runUntil(long end) {
    while (!events.isEmpty() && events.element().time <= end) {
      run(events.remove());
    }
    now = end;
  }

  private void run(Event<K> event) {
    now = event.time;
    event.action.run();
  }

  /** Runs the next event unless it comes after that kind at that time. Returns whether it did. */
  public boolean runNext(long end, K lastKind) {
    Event<K> next = events.peek();
    if (next == null
        || next.time > end
        || (next.time == end && next.kind.compareTo(lastKind) > 0)) {
      return false;
    }
    run(events.remove());
    return true;
  }
}
