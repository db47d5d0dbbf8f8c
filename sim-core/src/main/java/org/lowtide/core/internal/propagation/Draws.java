package org.lowtide.core.internal.propagation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/** How the random parts of propagation are tied to the sites and points. */
public enum Draws {
  /** By their numbers, which a generated layout fixes. */
  BY_NUMBER {
    @Override
    long siteKey(int number, Position place) {
      return number;
    }

    @Override
    double[] uniform(List<Position> places, UniformRandomProvider random) {
      return Vectors.of(places.size(), k -> random.nextDouble());
    }

    @Override
    double[] normal(List<Position> places, UniformRandomProvider random) {
      var normal = ZigguratSampler.NormalizedGaussian.of(random);
      return Vectors.of(places.size(), k -> normal.sample());
    }
  },

  /** By their positions, so that neither the order of a table's rows nor its other rows matter. */
  BY_POSITION {
    @Override
    long siteKey(int number, Position place) {
      return key(place);
    }

    @Override
    double[] uniform(List<Position> places, UniformRandomProvider random) {
      long family = random.nextLong();
      return Vectors.of(places.size(), k -> Seeds.uniform(family, key(places.get(k))));
    }

    /** The Box-Muller transform. */
    @Override
    double[] normal(List<Position> places, UniformRandomProvider random) {
      double[] radius = uniform(places, random);
      double[] angle = uniform(places, random);
      return Vectors.of(
          places.size(),
          k -> Math.sqrt(-2 * Math.log1p(-radius[k])) * Math.cos(2 * Math.PI * angle[k]));
    }
  };

  /** Returns the index of a site's random streams. */
  abstract long siteKey(int number, Position place);

  /** Returns an independent draw from 0 to 1 for each place. */
  abstract double[] uniform(List<Position> places, UniformRandomProvider random);

  /** Returns an independent standard normal draw for each place. */
  abstract double[] normal(List<Position> places, UniformRandomProvider random);

  /** Returns a number for a position, to the centimetre. */
  private static long key(Position place) {
    return (Math.round(place.xM() * 100) << Integer.SIZE) + Math.round(place.yM() * 100);
  }
}
