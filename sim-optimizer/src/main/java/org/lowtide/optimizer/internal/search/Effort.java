package org.lowtide.optimizer.internal.search;

/**
 * A limit on one period's work. Counted work repeats exactly; the wall-clock limit does not.
 *
 * @param work the limit, in the units of the method that it is given to
 * @param timeMs the wall-clock limit, or {@link Long#MAX_VALUE} for none
 */
public record Effort(long work, long timeMs) {
  public static final Effort UNLIMITED = new Effort(Long.MAX_VALUE, Long.MAX_VALUE);

  /** Returns whether the time is up for work that began at the given {@link System#nanoTime}. */
  public boolean isLate(long startNanos) {
    return (System.nanoTime() - startNanos) / 1_000_000 >= timeMs;
  }
}
