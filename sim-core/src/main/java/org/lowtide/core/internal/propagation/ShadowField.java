package org.lowtide.core.internal.propagation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * A random field with mean 0, variance 1 and correlation exp(-distance / scale), as a sum of plane
 * waves drawn from that correlation's spectrum. It needs no grid, and a point's value does not
 * depend on which other points exist.
 */
final class ShadowField {
  private static final int WAVES = 48;
  private static final int TABLE = 4096;
  private static final double[] COSINE =
      Vectors.of(TABLE, i -> Math.cos(2 * Math.PI * (i + 0.5) / TABLE));

  private ShadowField() {}

  static double[] sample(List<Position> places, double scaleM, UniformRandomProvider random) {

    double[] x = Vectors.of(places.size(), k -> places.get(k).xM());
    double[] y = Vectors.of(places.size(), k -> places.get(k).yM());
    double[] values = new double[places.size()];
    for (int wave = 0; wave < WAVES; wave++) {
      // The radial spectrum has the distribution function 1 - 1 / sqrt(1 + (k scale)^2).
      double tail = 1 - random.nextDouble();
      double perMetre = Math.sqrt(1 / (tail * tail) - 1) / scaleM * TABLE / (2 * Math.PI);
      Position direction = Position.polar(perMetre, 360 * random.nextDouble());
      double phase = TABLE * random.nextDouble();
      for (int k = 0; k < values.length; k++) {
        long turn = (long) (direction.xM() * x[k] + direction.yM() * y[k] + phase);
        values[k] += COSINE[(int) turn & (TABLE - 1)];
      }
    }
    return Vectors.scaled(values, Math.sqrt(2.0 / WAVES));
  }
}
