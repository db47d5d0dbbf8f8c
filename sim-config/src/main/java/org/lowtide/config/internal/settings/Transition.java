package org.lowtide.config.internal.settings;

import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.core.internal.network.Switching;

/**
 * The energy of one change between awake and asleep, and the time to wake, as far as they are
 * given.
 */
public record Transition(Optional<Double> energyJ, Optional<Long> wakeDelayMs) {
  public static final Transition UNSTATED = new Transition(Optional.empty(), Optional.empty());

  static Transition read(Config energy, Config delay) {
    return new Transition(energy.ifSet(Config::number), delay.ifSet(Config::millis));
  }

  /** Reads the defaults of two keys. */
  static Transition assumed(Config energy, Config delay) {
    return new Transition(energy.ifAny(Config::number), delay.ifAny(Config::millis));
  }

  /** Fills what is not given from another. */
  public Transition or(Transition fallback) {
    return new Transition(energyJ.or(fallback::energyJ), wakeDelayMs.or(fallback::wakeDelayMs));
  }

  /** Returns the rules of hardware that switches so. What is still not given is zero. */
  public Switching switching(long minAwakeMs, long minAsleepMs, boolean pinned) {
    return new Switching(
        energyJ.orElse(0.0), wakeDelayMs.orElse(0L), minAwakeMs, minAsleepMs, pinned);
  }
}
