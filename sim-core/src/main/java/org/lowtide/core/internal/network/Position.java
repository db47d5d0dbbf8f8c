package org.lowtide.core.internal.network;

import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Require;

/** A place on the local plane, in metres east and north. */
public record Position(double xM, double yM) {
  public Position {
    Require.that(Double.isFinite(xM + yM), "a position must be finite", xM + yM);
  }

  /** Returns the offset of the given length, at an angle anticlockwise from east. */
  public static Position polar(double distanceM, double degrees) {
    double angle = Math.toRadians(degrees);
    return new Position(distanceM * Math.cos(angle), distanceM * Math.sin(angle));
  }

  public Position plus(Position offset) {
    return new Position(xM + offset.xM, yM + offset.yM);
  }

  public double distanceM(Position other) {
    double dx = xM - other.xM;
    double dy = yM - other.yM;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Returns east and north; nothing for no position. */
  static double[] metres(@Nullable Position position) {
    return position == null ? new double[0] : new double[] {position.xM, position.yM};
  }
}
