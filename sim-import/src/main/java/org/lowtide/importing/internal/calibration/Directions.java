package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.counters.RowStates;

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
  List<double[]> found() {
    return found;
  }

  /**
   * Returns whether a further state, with this factor, comes and goes apart from all that is
   * explained so far. From then on it counts as explained.
   */
  boolean showsState(double[] factor) {
    return recurs(factor) && explain(factor, LEAST_SLEEP);
  }

  /** The same for a further load. */
  boolean showsLoad(double[] factor) {
    return explain(factor, LEAST_LOAD);
  }

  /** Returns whether a state would show beside the idle power alone. */
  boolean wouldShowAlone(double[] factor) {
    return Vectors.dot(factor, factor) - Math.pow(Vectors.sum(factor), 2) / factor.length
        >= LEAST_SLEEP;
  }

  private double[] unexplained(double[] factor) {
    basis.forEach(unit -> Vectors.add(factor, unit, -Vectors.dot(factor, unit)));
    return factor;
  }

  static Directions span(RadioReadings readings, List<Powers.Kind> kinds) {
    Directions span = new Directions(readings.with(0, readings.loadRatio()), kinds.size());
    span.extend(j -> kinds.get(j) == Powers.Kind.IDLE, 0.5);
    for (Powers.Kind kind : List.of(Powers.Kind.DORMANCY, Powers.Kind.SHUTDOWN)) {
      span.extendByEach(
          Sets.where(
              kinds.size(),
              j ->
                  kinds.get(j) == kind
                      && span.recurs(
                          Vectors.of(readings.watts().length, i -> readings.factors().get(i)[j]))),
          LEAST_SLEEP);
    }
    span.extendByEach(Sets.where(kinds.size(), j -> kinds.get(j) == Powers.Kind.LOAD), LEAST_LOAD);
    return span;
  }

  private boolean recurs(double[] factor) {
    long[] timesMs = readings.timesMs();
    int[] rows = IntStream.range(0, timesMs.length).filter(i -> factor[i] != 0).toArray();
    return Vectors.dot(factor, factor) >= LEAST_SLEEP
        && (timesMs[timesMs.length - 1] - timesMs[0] < LONG_MS
            || timesMs[rows[rows.length - 1]] - timesMs[rows[0]] >= RowStates.ANOTHER_DAY_MS);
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
    return explain(readings.predicted(direction), least) && found.add(direction);
  }

  private boolean explain(double[] factor, double least) {
    double[] rest = unexplained(factor.clone());
    double squares = Vectors.dot(rest, rest);
    return squares >= least && basis.add(Vectors.scaled(rest, 1 / Math.sqrt(squares)));
  }
}
