package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * One radio's powers, and which of them its own readings decided. The others keep a prior's ratio
 * to the idle power.
 */
public record RadioFit(Powers powers, BitSet fitted) {
  /**
   * The least that a factor must vary apart from the others, as a sum of squares: about two
   * readings asleep.
   */
  private static final double LEAST_SLEEP = 1.5;

  /**
   * The same for load. At 2 % of noise, this leaves a slope uncertain by a fifth of the idle power.
   */
  private static final double LEAST_LOAD = 0.01;

  static RadioFit of(RadioReadings readings, Powers prior, int rounds) {
    double[] usual = prior.watts();
    BitSet fitted = new BitSet();
    if (readings.watts().length == 0) {
      return new RadioFit(prior, fitted);
    }
    List<double[]> directions = directions(readings, prior.cells());
    directions.forEach(direction -> fitted.or(Sets.where(usual.length, j -> direction[j] > 0)));
    // The powers that the readings leave open move with the idle power.
    double[] withIdle = Vectors.of(usual.length, j -> fitted.get(j) ? 0 : prior.shareOfIdle(j));
    withIdle[Powers.IDLE] = 1;
    directions.set(0, withIdle);
    double[] sizes =
        LeastAbsolute.fit(
            directions.stream().map(readings::predicted).toList(), readings.watts(), rounds);
    double[] watts = new double[usual.length];
    IntStream.range(0, sizes.length).forEach(i -> Vectors.add(watts, directions.get(i), sizes[i]));
    reconcile(watts, fitted, prior.cells());
    return new RadioFit(new Powers(watts), fitted);
  }

  /**
   * Returns the idle power, and each other power or sum of powers that the readings can tell apart.
   */
  private static List<double[]> directions(RadioReadings readings, int cells) {
    int firstLoad = Powers.FIRST_CELL + cells;
    Separable span =
        new Separable(readings, firstLoad + cells, new ArrayList<>(), new ArrayList<>());
    span.extend(j -> j == Powers.IDLE, 0.5);
    span.extend(j -> j == Powers.DORMANCY, LEAST_SLEEP);
    BitSet slept =
        Sets.where(
            firstLoad,
            j ->
                j >= Powers.FIRST_CELL
                    && readings.factors().stream().mapToDouble(row -> row[j] * row[j]).sum()
                        >= LEAST_SLEEP);
    for (BitSet group : List.of(slept, Sets.where(firstLoad + cells, j -> j >= firstLoad))) {
      double least = group.equals(slept) ? LEAST_SLEEP : LEAST_LOAD;
      int before = span.directions.size();
      // Cells that always sleep together, or are loaded alike, share one value.
      if (!group.stream().allMatch(own -> span.extend(j -> j == own, least))) {
        span.directions.subList(before, span.directions.size()).clear();
        span.basis.subList(before, span.basis.size()).clear();
        span.extend(group::get, least);
      }
    }
    return span.directions;
  }

  /** The sums of powers that have been found so far, and an orthonormal basis of their factors. */
  private record Separable(
      RadioReadings readings, int size, List<double[]> directions, List<double[]> basis) {
    /**
     * Adds the sum of some powers, if what the others leave of its factor is large enough. Returns
     * whether it was.
     */
    boolean extend(IntPredicate members, double least) {
      double[] direction = Vectors.of(size, j -> members.test(j) ? 1 : 0);
      double[] rest = readings.predicted(direction);
      basis.forEach(unit -> Vectors.add(rest, unit, -Vectors.dot(rest, unit)));
      double squares = Vectors.dot(rest, rest);
      return squares >= least
          && directions.add(direction)
          && basis.add(Vectors.scaled(rest, 1 / Math.sqrt(squares)));
    }
  }

  /**
   * A radio's cells cannot save more than its dormancy does, nor that more than it draws. Assumed
   * values give way first.
   */
  private static void reconcile(double[] watts, BitSet fitted, int cells) {
    int[] own = IntStream.range(Powers.FIRST_CELL, Powers.FIRST_CELL + cells).toArray();
    double knownW = Arrays.stream(own).filter(fitted::get).mapToDouble(j -> watts[j]).sum();
    double assumedW =
        Arrays.stream(own).filter(j -> !fitted.get(j)).mapToDouble(j -> watts[j]).sum();
    double dormancyW =
        Math.min(
            watts[Powers.IDLE],
            fitted.get(Powers.DORMANCY)
                ? watts[Powers.DORMANCY]
                : Math.max(knownW, watts[Powers.DORMANCY]));
    watts[Powers.DORMANCY] = dormancyW;
    for (int j : own) {
      if (watts[j] != 0) {
        double room =
            fitted.get(j) ? dormancyW / knownW : Math.max(0, dormancyW - knownW) / assumedW;
        watts[j] *= Math.min(1, room);
      }
    }
  }
}
