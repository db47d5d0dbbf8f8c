package org.lowtide.importing.internal.tables;

import java.util.Arrays;
import java.util.List;
import org.lowtide.core.internal.Vectors;

/** The one position that stands for a shape. Positions are east, then north. */
final class Shapes {
  private Shapes() {}

  static double[] mean(List<double[]> positions) {
    return Vectors.of(
        2, i -> positions.stream().mapToDouble(position -> position[i]).sum() / positions.size());
  }

  /**
   * The shoelace formula, taken about a corner to keep its precision. A polygon's later rings are
   * holes.
   */
  static double[] centroid(List<List<List<double[]>>> polygons) {
    double[] total = new double[3];
    double[] origin = null;
    for (List<List<double[]>> polygon : polygons) {
      int hole = 1;
      for (List<double[]> corners : polygon) {
        double[] moments = new double[3];
        for (int i = 0; i < corners.size(); i++) {
          origin = origin == null ? corners.get(0) : origin;
          double[] a = corners.get(i);
          double[] b = corners.get((i + 1) % corners.size());
          double cross =
              (a[0] - origin[0]) * (b[1] - origin[1]) - (b[0] - origin[0]) * (a[1] - origin[1]);
          Vectors.add(
              moments,
              new double[] {a[0] + b[0] - 2 * origin[0], a[1] + b[1] - 2 * origin[1], 3},
              cross);
        }
        Vectors.add(total, moments, hole * Math.signum(moments[2]));
        hole = -1;
      }
    }
    if (origin == null || !(total[2] > 0)) {
      throw new IllegalArgumentException("the polygon has no area");
    }
    return new double[] {origin[0] + total[0] / total[2], origin[1] + total[1] / total[2]};
  }

  /** Returns a position's two fields; empty ones where there is none. */
  static List<String> fields(double[] position) {
    return Arrays.stream(position)
        .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
        .toList();
  }
}
