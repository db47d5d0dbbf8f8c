package org.lowtide.core.internal.propagation;

/**
 * Median path loss in dB. The TR 36.814 laws are fitted at 2 GHz and ignore frequency and heights.
 * The TR 38.901 laws hold from 10 m to 5 km (tables 7.4.1-1 and 7.4.2-1), with the surroundings
 * taken as 1 m high. Beyond 5 km they are extrapolated; nearer than a transmitter's least distance,
 * callers use that distance.
 */
public enum PathLoss {
  /** TR 36.814 macro cell. */
  MACRO,
  /** TR 36.814 pico cell. */
  PICO,
  /** TR 38.901 urban macro. */
  UMA,
  /** TR 38.901 urban micro, street canyon. */
  UMI;

  private static final double LIGHT_M_PER_S = 3e8;
  private static final double ALWAYS_IN_SIGHT_M = 18;

  public double lossDb(
      double groundM, double mastM, double terminalM, double carrierGhz, boolean inSight) {
    if (this == MACRO) {
      return 128.1 + 37.6 * Math.log10(groundM / 1000);
    }
    if (this == PICO) {
      return 140.7 + 36.7 * Math.log10(groundM / 1000);
    }
    double rise = mastM - terminalM;
    double lgD = Math.log10(groundM * groundM + rise * rise) / 2;
    double lgF = Math.log10(carrierGhz);
    double breakM = 4 * (mastM - 1) * (terminalM - 1) * carrierGhz * 1e9 / LIGHT_M_PER_S;
    boolean macro = this == UMA;
    double nearDb = (macro ? 22 : 21) * lgD;
    double farDb = 40 * lgD - (macro ? 9 : 9.5) * Math.log10(breakM * breakM + rise * rise);
    double slope = groundM <= breakM ? nearDb : farDb;
    double clear = (macro ? 28 : 32.4) + slope + 20 * lgF;
    if (inSight) {
      return clear;
    }
    return Math.max(
        clear,
        macro
            ? 13.54 + 39.08 * lgD + 20 * lgF - 0.6 * (terminalM - 1.5)
            : 22.4 + 35.3 * lgD + 21.3 * lgF - 0.3 * (terminalM - 1.5));
  }

  /**
   * Returns what a TR 36.814 law loses at a frequency beyond what it does at 2 GHz. The slopes are
   * those of the laws that it was taken from: TR 36.942's urban macro, and ITU-R M.2135's urban
   * micro.
   */
  public double frequencyShiftDb(double carrierGhz) {
    double perDecadeDb =
        switch (this) {
          case MACRO -> 21;
          case PICO -> 26;
          case UMA, UMI -> 0;
        };
    return perDecadeDb * Math.log10(carrierGhz / 2);
  }

  /** Returns whether the law tells links with a line of sight from others. */
  public boolean hasSight() {
    return this == UMA || this == UMI;
  }

  /** Returns the chance of a line of sight; zero for the laws that have no such state. */
  public double sightProbability(double groundM, double terminalM) {
    if (!hasSight()) {
      return 0;
    }
    double near = Math.min(1, ALWAYS_IN_SIGHT_M / groundM);
    double raised =
        this == UMA && terminalM > 13
            ? Math.pow((terminalM - 13) / 10, 1.5)
                * 1.25
                * Math.pow(groundM / 100, 3)
                * Math.exp(-groundM / 150)
            : 0;
    return (near + (1 - near) * Math.exp(-groundM / (this == UMA ? 63 : 36))) * (1 + raised);
  }

  /** Returns the standard deviation of the shadowing. */
  public double shadowingDb(boolean inSight) {
    return switch (this) {
      case MACRO -> 8;
      case PICO -> 10;
      case UMA -> inSight ? 4 : 6;
      case UMI -> inSight ? 4 : 7.82;
    };
  }
}
