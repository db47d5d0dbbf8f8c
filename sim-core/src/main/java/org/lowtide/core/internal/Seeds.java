package org.lowtide.core.internal;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Derives one random stream per purpose from the run's seed, so that purposes stay independent. */
public final class Seeds {
  private Seeds() {}

  public static UniformRandomProvider stream(long seed, String purpose) {
    return stream(seed, purpose, 0);
  }

  /** Returns the stream of one member of a family, such as one site or one step. */
  public static UniformRandomProvider stream(long seed, String purpose, long index) {
    long key = scramble(scramble(scramble(seed) + purpose.hashCode()) + index);
    return RandomSource.XO_RO_SHI_RO_128_PP.create(key);
  }

  /** Returns one member's draw from 0 to 1, for families too large to give each member a stream. */
  public static double uniform(long family, long member) {
    return new SplittableRandom(scramble(family + scramble(member))).nextDouble();
  }

  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
