package org.lowtide.traffic.internal.source;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.TestPoint;

/** Demand as a mix of daily profiles, each point with its own weights, taken in mid-step. */
public record ProfileTraffic(Timeline timeline, List<Component> components)
    implements TrafficSource {
  /** A profile's weight far from its hotspots, where the weight at their centres is one more. */
  private static final double BACKGROUND = 0.15;

  /** One profile, and each point's demand from it when the profile stands at one. */
  public record Component(DailyProfile profile, double[] peakMbps) {}

  /** Further from a hotspot than this, its weight is lost in the rounding of the background. */
  private static final double FELT_RADII = 10;

  /**
   * Returns weights with a mean of one that gather around randomly chosen points. Points without a
   * position count as far from every hotspot but their own.
   */
  public static double[] hotspotWeights(
      List<TestPoint> points, int hotspots, double radiusM, UniformRandomProvider random) {
    double[] weights = Vectors.of(points.size(), k -> BACKGROUND);
    for (int i = 0; i < hotspots; i++) {
      int chosen = random.nextInt(points.size());
      Position centre = points.get(chosen).position();
      for (int k = 0; k < weights.length; k++) {
        Position place = points.get(k).position();
        if (centre != null && place != null) {
          double radii = centre.distanceM(place) / radiusM;
          weights[k] += radii < FELT_RADII ? Math.exp(-radii * radii / 2) : 0;
        } else if (k == chosen) {
          weights[k] += 1;
        }
      }
    }
    return Vectors.scaled(weights, weights.length / Vectors.sum(weights));
  }

  @Override
  public void fill(int step, double[] demandMbps) {
    ZonedDateTime time = timeline.at(step * timeline.stepMs() + timeline.stepMs() / 2);
    Arrays.fill(demandMbps, 0);
    for (Component component : components) {
      Vectors.add(demandMbps, component.peakMbps, component.profile.at(time));
    }
  }

  @Override
  public int historySteps() {
    return Integer.MAX_VALUE;
  }
}
