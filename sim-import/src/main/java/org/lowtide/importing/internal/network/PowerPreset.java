package org.lowtide.importing.internal.network;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.Transition;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.PowerModel;

/**
 * A published power model in relative units, to be scaled to a cell's or a radio's stated watts.
 *
 * @param idle the power awake without traffic
 * @param full the power at full load; NaN if the source has it follow from the transmit power
 * @param asleep the power asleep
 * @param transitionMs the time to go to sleep and wake again
 * @param transitionEnergy the further energy of both, in power times milliseconds
 */
record PowerPreset(
    double idle, double full, double asleep, double transitionMs, double transitionEnergy) {
  /**
   * Piovesan et al. (arXiv 2209.11600), for 64 chains: the base, the baseband, and what the chains
   * add.
   */
  private static final double BASE = 0.22;

  private static final double BASEBAND = 0.16;
  private static final double CHAINS = 64 * (1.47e-3 + 3.81e-3);
  private static final double AMPLIFIERS = 64 * 3.81e-3;
  private static final double AMPLIFIER_EFFICIENCY = 0.4;

  /**
   * Returns the preset, unless the model is one that states watts itself. In TR 38.864, idle is
   * micro sleep.
   */
  static Optional<PowerPreset> of(PowerSettings settings) {
    int set = settings.referenceSet() - 1;
    boolean deep = settings.deepSleep();
    return switch (settings.preset()) {
      case PAPER, EARTH -> Optional.empty();
      case TR38864_1 ->
          Optional.of(
              new PowerPreset(
                  new double[] {55, 50, 38}[set],
                  new double[] {280, 200, 152}[set],
                  deep ? 1 : 25,
                  deep ? 50 : 6,
                  deep ? 1000 : 90));
      case TR38864_2 ->
          Optional.of(
              new PowerPreset(
                  new double[] {5.5, 5, 3}[set],
                  new double[] {32, 26, 17.6}[set],
                  deep ? 1 : 2.1,
                  deep ? 10_000 : 640,
                  deep ? 17_000 : 1088));
      case PIOVESAN ->
          Optional.of(
              new PowerPreset(
                  BASE + BASEBAND + CHAINS, Double.NaN, deep ? BASE : BASE + BASEBAND, 0, 0));
    };
  }

  /**
   * Returns how a cell mutes where nothing else is given. Half of the chains carry half of the
   * power of a load, and 3 dB less.
   */
  static Mode muting(PowerSettings settings, PowerModel power) {
    double fixedRatio =
        switch (settings.preset()) {
          // Its powers are per chain, so half of the chains sleep.
          case EARTH -> (1 + power.sleepRatio()) / 2;
          // Its static power does not follow the antennas.
          case TR38864_1, TR38864_2 -> 1;
          // Half of the amplifiers are off. The paper has no muting, and borrows this.
          case PIOVESAN, PAPER -> 1 - AMPLIFIERS / 2 / (BASE + BASEBAND + CHAINS);
        };
    return Mode.muted(fixedRatio, 0.5, Decibels.ratio(-3), 0.5, Mode.USUAL_CAPACITY_RATIO, 0, 0);
  }

  /**
   * Returns q for a cell of these watts at full load. It is negative if they cannot feed its
   * amplifiers.
   */
  double fixedShare(double fullW, DoubleSupplier txPowerDbm) {
    return Double.isNaN(full)
        ? 1 - Decibels.ratio(txPowerDbm.getAsDouble() - 30) / AMPLIFIER_EFFICIENCY / fullW
        : idle / full;
  }

  double sleepW(double idleW) {
    return idleW * asleep / idle;
  }

  /** Each direction takes half of the source's time and energy, if it gives them. */
  Transition transition(double idleW) {
    return transitionMs == 0
        ? Transition.UNSTATED
        : new Transition(
            Optional.of(idleW / idle * transitionEnergy / 2000),
            Optional.of(Math.round(transitionMs / 2)));
  }
}
