package org.lowtide.core.internal.propagation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * Picks the points for which a site's links are worked out: all that are near, and ever fewer of
 * those beyond.
 */
final class SiteSample implements Walk.Choice {
  /** The distances within which a size of site is near: by point, and the most in each patch. */
  private record Near(double[] pointM, double[] patchM) {}

  private final Walk walk;
  private final List<Position> points;
  private final List<Patch> patches;
  private final int nearSites;
  private final long seed;
  private final Map<Long, Near> bySize = new HashMap<>();
  private final double[] chance;

  /** Each point has {@code nearSites} of each size that are near. */
  SiteSample(Walk walk, List<Position> points, int nearSites, long seed) {
    this.walk = walk;
    this.points = points;
    this.nearSites = nearSites;
    this.seed = seed;
    patches = Patch.of(points);
    chance = new double[points.size()];
  }

  /**
   * Returns the chance with which a site is sampled. It falls as the path gain does, about with the
   * fourth power.
   */
  private static double chance(double distanceM, double nearM) {
    double ratio = nearM / distanceM;
    return distanceM <= nearM ? 1 : ratio * ratio * ratio * ratio;
  }

  /** Returns the chance that a point of the latest site had. */
  double chance(int point) {
    return chance[point];
  }

  @Override
  public int[] points(Position site, long key) {
    Near near = bySize.computeIfAbsent(walk.size(site), this::near);
    UniformRandomProvider random = Seeds.stream(seed, "far sites", key);
    IntArrayList chosen = new IntArrayList();
    for (int i = 0; i < patches.size(); i++) {
      Patch patch = patches.get(i);
      double draw = random.nextDouble();
      if (draw < chance(walk.distanceM(site, patch.centre()) - patch.radiusM(), near.patchM[i])) {
        for (int k : patch.points()) {
          chance[k] = chance(walk.distanceM(site, points.get(k)), near.pointM[k]);
          if (draw < chance[k]) {
            chosen.add(k);
          }
        }
      }
    }
    return chosen.toArray();
  }

  private Near near(long size) {
    List<Position> sites = walk.sites(size);
    double[] pointM = new double[points.size()];
    for (Patch patch : patches) {
      double reachM = nearM(sites, patch.centre()) + 2 * patch.radiusM();
      List<Position> around =
          sites.stream().filter(site -> walk.distanceM(site, patch.centre()) <= reachM).toList();
      Arrays.stream(patch.points()).forEach(k -> pointM[k] = nearM(around, points.get(k)));
    }
    return new Near(
        pointM,
        patches.stream()
            .mapToDouble(
                patch -> Arrays.stream(patch.points()).mapToDouble(k -> pointM[k]).max().orElse(0))
            .toArray());
  }

  private double nearM(List<Position> sites, Position place) {
    if (sites.size() < nearSites) {
      return Double.POSITIVE_INFINITY;
    }
    int[] nearest =
        Vectors.best(
            Vectors.indices(sites.size()),
            nearSites,
            i -> 1 / (1 + walk.distanceM(sites.get(i), place)));
    return walk.distanceM(sites.get(nearest[nearSites - 1]), place);
  }
}
