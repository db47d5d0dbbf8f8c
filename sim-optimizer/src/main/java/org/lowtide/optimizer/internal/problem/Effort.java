package org.lowtide.optimizer.internal.problem;

import java.util.Optional;

/**
 * A strategy's allowance of counted work, which repeats exactly, and an optional wall-clock limit,
 * which does not. Work that an easy period leaves unspent goes to later ones, up to a cap. The
 * first period, which starts cold, has the full cap.
 */
public final class Effort {
  private final double perPeriod;
  private final double cap;
  private final long timeLimitMs;
  private double followUp;
  private double left;
  private long startNanos;

  /** Work is in the units of the method that spends it. */
  public Effort(double perPeriod, double cap, long timeLimitMs) {
    this.perPeriod = perPeriod;
    this.cap = cap;
    this.timeLimitMs = timeLimitMs;
    left = cap;
  }

  /** Lets a search that is still gaining go on: each gain leaves it at least this much work. */
  public Effort withFollowUp(double work) {
    followUp = work;
    return this;
  }

  public void noteGain() {
    left = Math.max(left, followUp);
  }

  /** Gives a period its work. Its clock started at this reading of {@link System#nanoTime}. */
  public void beginPeriod(long sinceNanos) {
    left = Math.min(cap, Math.max(0, left) + perPeriod);
    startNanos = sinceNanos;
  }

  public double cap() {
    return cap;
  }

  public double left() {
    return left;
  }

  public void spend(double work) {
    left -= work;
  }

  /** Returns the reason to stop, if a limit has been reached. */
  public Optional<StopReason> reached() {
    if (left <= 0) {
      return Optional.of(StopReason.EFFORT_LIMIT);
    }
    return isOutOfTime() ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
  }

  public boolean isOutOfTime() {

    return timeLimitMs < Long.MAX_VALUE
        && (System.nanoTime() - startNanos) / 1_000_000 >= timeLimitMs;
  }
}
