package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/** Finds the powers, or sums of powers, that a meter's readings can tell apart. */
final class Directions {
  /**
   * The least that a factor must vary apart from the others, as a sum of squares: about two
   * readings asleep.
   */
  private static final double LEAST_SLEEP = 1.5;

  /**
   * Among readings of this long, sleep must recur on another day. A single spell may as well be a
   * fault.
   */
  private static final long LONG_MS = 60 * 3_600_000L;

  private static final long ANOTHER_DAY_MS = 20 * 3_600_000L;

  /**
   * The same for load. At 2 % of noise, this leaves a slope uncertain by a fifth of the idle power.
   */
  private static final double LEAST_LOAD = 0.01;

  private final RadioReadings readings;
  private final int size;
  private final List<double[]> found = new ArrayList<>();

  /** An orthonormal basis of the factors of those found so far. */
  private final List<double[]> basis = new ArrayList<>();

  private Directions(RadioReadings readings, int size) {
    this.readings = readings;
    this.size = size;
  }

  /** Returns each as ones among zeros. The first is the idle power. */
  static List<double[]> of(RadioReadings readings, List<Powers.Kind> kinds) {
    return span(readings, kinds).found;
  }

  /**
   * Returns whether muting comes and goes apart from all that the powers explain. They are given as
   * shares of the idle power.
   */
  static boolean showMuting(RadioReadings readings, List<Powers.Kind> kinds, double[] shares) {
    if (readings.muted().isEmpty()) {
      return false;
    }
    double[] rest =
        span(readings, kinds)
            .unexplained(
                Vectors.of(
                    readings.muted().size(), i -> Vectors.dot(shares, readings.muted().get(i))));
    return Vectors.dot(rest, rest) >= LEAST_SLEEP;
  }

  private double[] unexplained(double[] factor) {
    basis.forEach(unit -> Vectors.add(factor, unit, -Vectors.dot(factor, unit)));
    return factor;
  }

  private static Directions span(RadioReadings readings, List<Powers.Kind> kinds) {
    Directions span = new Directions(readings.withSaving(0), kinds.size());
    span.extend(j -> kinds.get(j) == Powers.Kind.IDLE, 0.5);
    for (Powers.Kind kind : List.of(Powers.Kind.DORMANCY, Powers.Kind.SHUTDOWN)) {
      span.extendByEach(
          Sets.where(kinds.size(), j -> kinds.get(j) == kind && span.wasSeen(j)), LEAST_SLEEP);
    }
    span.extendByEach(Sets.where(kinds.size(), j -> kinds.get(j) == Powers.Kind.LOAD), LEAST_LOAD);
    return span;
  }

  private boolean wasSeen(int power) {
    long[] timesMs = readings.timesMs();
    int[] rows =
        IntStream.range(0, timesMs.length)
            .filter(i -> readings.factors().get(i)[power] != 0)
            .toArray();
    double squares =
        Arrays.stream(rows).mapToDouble(i -> Math.pow(readings.factors().get(i)[power], 2)).sum();
    return squares >= LEAST_SLEEP
        && (timesMs[timesMs.length - 1] - timesMs[0] < LONG_MS
            || timesMs[rows[rows.length - 1]] - timesMs[rows[0]] >= ANOTHER_DAY_MS);
  }

  /** Cells that always sleep together, or are loaded alike, share one value. */
  private void extendByEach(BitSet group, double least) {
    int before = found.size();
    if (!group.stream().allMatch(own -> extend(j -> j == own, least))) {
      found.subList(before, found.size()).clear();
      basis.subList(before, basis.size()).clear();
      extend(group::get, least);
    }
  }

  /**
   * Adds the sum of some powers, if what the others leave of its factor is large enough. Returns
   * whether it was.
   */
  private boolean extend(IntPredicate members, double least) {
    double[] direction = Vectors.of(size, j -> members.test(j) ? 1 : 0);
    double[] rest = unexplained(readings.predicted(direction));
    double squares = Vectors.dot(rest, rest);
    return squares >= least
        && found.add(direction)
        && basis.add(Vectors.scaled(rest, 1 / Math.sqrt(squares)));
  }
}
