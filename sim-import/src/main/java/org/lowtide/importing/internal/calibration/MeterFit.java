package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * The powers of the radios on one meter.
 *
 * @param radios each one's
 * @param overheadW what a site draws beyond its radios, at all times
 */
record MeterFit(List<RadioFit> radios, double overheadW) {
  /**
   * Fits what the readings can tell apart. The other powers keep their priors' ratio to the idle
   * power.
   */
  static MeterFit of(RadioReadings readings, List<Powers> priors, boolean wholeSite, int rounds) {
    if (readings.watts().length == 0) {
      return new MeterFit(
          priors.stream().map(prior -> new RadioFit(prior, new BitSet())).toList(), 0);
    }
    List<double[]> found = Directions.span(readings, kinds(priors)).found();
    BitSet fitted = fitted(found);
    List<double[]> directions = withPriors(found, priors);
    double[] sizes =
        LeastAbsolute.fit(
            directions.stream().map(readings::predicted).toList(), readings.watts(), rounds);
    double[] watts = new double[found.get(0).length];
    IntStream.range(0, sizes.length).forEach(i -> Vectors.add(watts, directions.get(i), sizes[i]));
    List<RadioFit> radios = new ArrayList<>();
    int from = 0;
    for (Powers prior : priors) {
      int to = from + prior.watts().length;
      RadioFit own =
          new RadioFit(new Powers(Arrays.copyOfRange(watts, from, to)), fitted.get(from, to));
      radios.add((wholeSite ? own.withoutOverhead(prior) : own).reconciled());
      from = to;
    }
    return new MeterFit(radios, wholeSite ? unexplainedW(readings, new MeterFit(radios, 0)) : 0);
  }

  /** Returns the sums of powers that are fitted. */
  static List<double[]> directions(RadioReadings readings, List<Powers> priors) {
    return withPriors(Directions.span(readings, kinds(priors)).found(), priors);
  }

  private static BitSet fitted(List<double[]> found) {
    return Sets.where(
        found.get(0).length, j -> found.stream().anyMatch(direction -> direction[j] > 0));
  }

  /** Ties each power that is in none of the directions to the idle power, which is the first. */
  private static List<double[]> withPriors(List<double[]> found, List<Powers> priors) {
    List<double[]> directions = new ArrayList<>(found);
    List<Powers.Kind> kinds = kinds(priors);
    BitSet fitted = fitted(found);
    double[] usual = joined(priors);
    double idleW = priors.stream().mapToDouble(Powers::idleW).sum();
    if (idleW > 0) {
      directions.set(
          0,
          Vectors.of(
              usual.length,
              j -> fitted.get(j) && kinds.get(j) != Powers.Kind.IDLE ? 0 : usual[j] / idleW));
    }
    return directions;
  }

  private static double unexplainedW(RadioReadings readings, MeterFit fit) {
    double[] restW = readings.watts().clone();
    Vectors.add(restW, readings.predicted(fit.watts()), -1);
    Arrays.sort(restW);
    return Math.max(0, (restW[(restW.length - 1) / 2] + restW[restW.length / 2]) / 2);
  }

  MeterFit withoutCuts(List<Powers> priors) {
    return new MeterFit(
        IntStream.range(0, radios.size())
            .mapToObj(i -> radios.get(i).withoutCuts(priors.get(i)))
            .toList(),
        overheadW);
  }

  MeterFit noDearerThanMuted(double mutedRatio) {
    return new MeterFit(
        radios.stream().map(own -> own.noDearerThanMuted(mutedRatio)).toList(), overheadW);
  }

  static List<Powers.Kind> kinds(List<Powers> radios) {
    return radios.stream()
        .flatMap(own -> IntStream.range(0, own.watts().length).mapToObj(own::kind))
        .toList();
  }

  /** Returns some radios' powers in one row, as the factors of their readings are. */
  static double[] joined(List<Powers> radios) {
    return radios.stream().flatMapToDouble(own -> Arrays.stream(own.watts())).toArray();
  }

  /** Returns all powers in one row. The overhead counts as idle power. */
  double[] watts() {
    double[] watts = joined(radios.stream().map(RadioFit::powers).toList());
    watts[Powers.IDLE] += overheadW;
    return watts;
  }
}
