package org.lowtide.core.internal.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * A few neighbouring points, which are sampled together.
 *
 * @param points their numbers
 * @param centre the middle of their bounding box
 * @param radiusM the distance from there within which they all lie
 */
record Patch(int[] points, Position centre, double radiusM) {
  /** Larger patches are fewer to go through, and rule out less. */
  private static final int MOST_POINTS = 48;

  /** Halves the points across their longer side, over and over, as a k-d tree does. */
  static List<Patch> of(List<Position> places) {
    List<Patch> patches = new ArrayList<>();
    cut(places, Vectors.indices(places.size()), patches);
    return patches;
  }

  private static void cut(List<Position> places, int[] points, List<Patch> patches) {
    DoubleSummaryStatistics x =
        Arrays.stream(points).mapToDouble(k -> places.get(k).xM()).summaryStatistics();
    DoubleSummaryStatistics y =
        Arrays.stream(points).mapToDouble(k -> places.get(k).yM()).summaryStatistics();
    if (points.length <= MOST_POINTS) {
      Position centre = new Position((x.getMin() + x.getMax()) / 2, (y.getMin() + y.getMax()) / 2);
      patches.add(
          new Patch(points, centre, centre.distanceM(new Position(x.getMin(), y.getMin()))));
      return;
    }
    Comparator<Position> across =
        x.getMax() - x.getMin() >= y.getMax() - y.getMin()
            ? Comparator.comparingDouble(Position::xM).thenComparingDouble(Position::yM)
            : Comparator.comparingDouble(Position::yM).thenComparingDouble(Position::xM);
    int[] sorted =
        Arrays.stream(points)
            .boxed()
            .sorted(Comparator.comparing(places::get, across))
            .mapToInt(k -> k)
            .toArray();
    cut(places, Arrays.copyOf(sorted, sorted.length / 2), patches);
    cut(places, Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), patches);
  }
}
