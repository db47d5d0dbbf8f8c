package org.lowtide.importing.internal.network;

import java.util.Map;
import org.lowtide.core.internal.propagation.PathLoss;

/**
 * The hardware of a built-in tier. The paper gives no power for micros and femtos, so theirs is
 * EARTH's.
 */
record BuiltInTier(double maxPowerW, double fixedShare, Emission emission, Earth earth) {
  /** What it sends. */
  record Emission(double txPowerDbm, double gainDbi, PathLoss law) {}

  /** Its EARTH model: the transmit power that this is for, and powers per chain. */
  record Earth(
      double txPowerDbm, double chains, double maxRfW, double idleW, double slope, double sleepW) {}

  static final Map<String, BuiltInTier> ALL =
      Map.of(
          "macro",
              new BuiltInTier(
                  439, 1, new Emission(46, 14, PathLoss.MACRO), new Earth(46, 2, 20, 130, 4.7, 75)),
          "micro",
              new BuiltInTier(
                  144.76,
                  112 / 144.76,
                  new Emission(41, 5, PathLoss.PICO),
                  new Earth(41, 2, 6.3, 56, 2.6, 39)),
          "pico",
              new BuiltInTier(
                  38, 0.5, new Emission(30, 5, PathLoss.PICO), new Earth(24, 2, 0.13, 6.8, 4, 4.3)),
          "femto",
              new BuiltInTier(
                  10.4,
                  9.6 / 10.4,
                  new Emission(20, 5, PathLoss.PICO),
                  new Earth(20, 2, 0.05, 4.8, 8, 2.9)));
}
