package org.lowtide.core.internal.propagation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Position;

/**
 * Test points inside buildings, after TR 38.901: floors from table 7.2-1, and the outdoor-to-indoor
 * loss of section 7.4.3.1.
 *
 * @param share the share of the points that are indoors
 * @param highLossShare the share of those behind infrared-reflecting glass, as in modern buildings
 * @param floors whether they are spread over the floors of buildings with four to eight
 */
public record Indoors(double share, double highLossShare, boolean floors) {
  /** The shadowing of an outdoor-to-indoor link, from table 7.5-6. */
  static final double SHADOWING_DB = 7;

  private static final double DEEPEST_M = 25;
  private static final double FLOOR_M = 3;

  /**
   * Where one point is.
   *
   * @param indoor whether it is inside a building
   * @param highLoss whether that is of the high-loss kind
   * @param raisedM its floor's height
   * @param depthM its distance from the wall
   * @param spread its standard normal draw for the wall
   */
  record Terminal(boolean indoor, boolean highLoss, double raisedM, double depthM, double spread) {
    static final Terminal OUTDOOR = new Terminal(false, false, 0, 0, 0);

    /** Tables 7.4.3-1 and 7.4.3-2. */
    double lossDb(double ghz) {
      if (!indoor) {
        return 0;
      }
      double glass = Decibels.ratio(-(highLoss ? 23 + 0.3 * ghz : 2 + 0.2 * ghz));
      double concrete = Decibels.ratio(-(5 + 4 * ghz));
      double glazed = highLoss ? 0.7 : 0.3;
      return Math.max(
          0,
          5
              - Decibels.of(glazed * glass + (1 - glazed) * concrete)
              + 0.5 * depthM
              + (highLoss ? 6.5 : 4.4) * spread);
    }
  }

  List<Terminal> draw(List<Position> points, Draws draws, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "buildings");
    double[][] u =
        Stream.generate(() -> draws.uniform(points, random)).limit(6).toArray(double[][]::new);
    double[] spread = draws.normal(points, random);
    return IntStream.range(0, points.size())
        .mapToObj(
            k ->
                u[0][k] >= share
                    ? Terminal.OUTDOOR
                    : new Terminal(
                        true,
                        u[1][k] < highLossShare,
                        raisedM(u[2][k], u[3][k]),
                        DEEPEST_M * Math.min(u[4][k], u[5][k]),
                        spread[k]))
        .toList();
  }

  /**
   * Returns the height of a random floor in a building of four to eight, from two uniform draws.
   */
  private double raisedM(double floorDraw, double buildingDraw) {
    int storeys = 4 + (int) (5 * buildingDraw);
    return floors ? FLOOR_M * (int) (floorDraw * storeys) : 0;
  }
}
