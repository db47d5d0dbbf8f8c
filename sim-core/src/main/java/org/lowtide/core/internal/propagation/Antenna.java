package org.lowtide.core.internal.propagation;

import org.lowtide.core.internal.Decibels;

/**
 * A base station's antenna. With no elements it is TR 36.814's: 70 degrees wide, 10 degrees high,
 * and at most 25 dB below its peak. Else it is TR 38.901's element of table 7.3-1, 65 degrees each
 * way, in a column at half a wavelength's spacing that is steered to the tilt.
 *
 * @param gainDbi the peak gain
 * @param heightM the height above ground
 * @param azimuthDeg the bearing clockwise from north, or NaN for an omnidirectional antenna
 * @param tiltDeg the tilt below the horizon; NaN for no vertical pattern, or a level column
 * @param elements the elements in TR 38.901's column, or zero for TR 36.814's antenna
 */
public record Antenna(
    double gainDbi, double heightM, double azimuthDeg, double tiltDeg, int elements) {
  /** The peak gain of one of TR 38.901's elements. */
  public static final double ELEMENT_DBI = 8;

  /** Returns the gain towards a terminal at the given offset from the mast. */
  public double gainDb(double eastM, double northM, double terminalM) {
    double acrossDeg =
        Double.isNaN(azimuthDeg)
            ? 0
            : Math.IEEEremainder(Math.toDegrees(Math.atan2(eastM, northM)) - azimuthDeg, 360);
    if (elements == 0 && Double.isNaN(tiltDeg)) {
      return gainDbi - Math.min(lossDb(acrossDeg, 70), 25);
    }
    double down = Math.atan2(heightM - terminalM, Math.sqrt(eastM * eastM + northM * northM));
    if (elements == 0) {
      return gainDbi
          - Math.min(
              lossDb(acrossDeg, 70) + Math.min(lossDb(Math.toDegrees(down) - tiltDeg, 10), 20), 25);
    }
    double phase =
        Math.PI
            / 2
            * (Math.sin(down) - (Double.isNaN(tiltDeg) ? 0 : Math.sin(Math.toRadians(tiltDeg))));
    double column =
        Math.abs(phase) < 1e-9 ? 1 : Math.sin(elements * phase) / (elements * Math.sin(phase));
    return gainDbi
        - Math.min(lossDb(acrossDeg, 65) + lossDb(Math.toDegrees(down), 65), 30)
        + Decibels.of(Math.max(1e-12, column * column));
  }

  private static double lossDb(double offDeg, double widthDeg) {
    double off = offDeg / widthDeg;
    return 12 * off * off;
  }
}
