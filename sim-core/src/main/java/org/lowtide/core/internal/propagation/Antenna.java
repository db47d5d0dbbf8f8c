package org.lowtide.core.internal.propagation;

/**
 * The TR 36.814 antenna: 70 degrees wide, 10 degrees high, and at most 25 dB below its peak.
 *
 * @param gainDbi the peak gain
 * @param heightM the height above ground
 * @param azimuthDeg the bearing clockwise from north, or NaN for an omnidirectional antenna
 * @param tiltDeg the tilt below the horizon, or NaN for no vertical pattern
 */
public record Antenna(double gainDbi, double heightM, double azimuthDeg, double tiltDeg) {
  /** Returns the gain towards a terminal at the given offset from the mast. */
  public double gainDb(double eastM, double northM, double terminalM) {
    double loss = 0;
    if (!Double.isNaN(azimuthDeg)) {
      double off =
          Math.IEEEremainder(Math.toDegrees(Math.atan2(eastM, northM)) - azimuthDeg, 360) / 70;
      loss += 12 * off * off;
    }
    if (!Double.isNaN(tiltDeg)) {
      double groundM = Math.sqrt(eastM * eastM + northM * northM);
      double off = (Math.toDegrees(Math.atan2(heightM - terminalM, groundM)) - tiltDeg) / 10;
      loss += Math.min(12 * off * off, 20);
    }
    return gainDbi - Math.min(loss, 25);
  }
}
