package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.lowtide.core.internal.Vectors;

/**
 * What one meter shows of muting. Its effects are shares of the other powers, so the fit is
 * linearised around those, in turn (Gauss-Newton).
 *
 * @param saving the share of the idle power that muting saves, if the readings show it
 * @param loadRatio what it leaves of the power of a load, if they show that too
 * @param hidesSleep whether it comes and goes with sleep, so that the readings show only the sum of
 *     both
 */
record MutingFit(OptionalDouble saving, OptionalDouble loadRatio, boolean hidesSleep) {
  /** No source has muting save more than 44 %. */
  private static final double MOST_SAVED = 0.7;

  /** Half of the antennas draw no more for a load than all do. */
  private static final double MOST_LOAD_RATIO = 1;

  /** The powers change little with the shares, so these steps leave those within 0.001. */
  private static final int STEPS = 3;

  static MutingFit of(RadioReadings readings, List<Powers> priors, int rounds) {
    double idleW = priors.stream().mapToDouble(Powers::idleW).sum();
    MutingFit fit = new MutingFit(OptionalDouble.empty(), OptionalDouble.empty(), false);
    if (idleW == 0 || readings.muted().isEmpty()) {
      return fit;
    }
    Directions span = Directions.span(readings.with(0, 1), MeterFit.kinds(priors));
    double[] idle = readings.mutedIdle(Vectors.scaled(MeterFit.joined(priors), 1 / idleW));
    if (!span.showsState(idle)) {
      return new MutingFit(fit.saving, fit.loadRatio, span.wouldShowAlone(idle));
    }
    boolean withLoad =
        span.showsLoad(readings.mutedLoad(Vectors.of(MeterFit.kinds(priors).size(), j -> 1)));
    for (int step = 0; step < STEPS; step++) {
      fit = next(fit.apply(readings), priors, withLoad, rounds);
    }
    return fit;
  }

  private static MutingFit next(
      RadioReadings readings, List<Powers> priors, boolean withLoad, int rounds) {
    double[] powers = MeterFit.of(readings, priors, false, rounds).watts();
    List<double[]> columns =
        new ArrayList<>(List.of(Vectors.scaled(readings.mutedIdle(powers), -1)));
    double[] watts = readings.watts().clone();
    Vectors.add(watts, columns.get(0), readings.saving());
    if (withLoad) {
      columns.add(readings.mutedLoad(powers));
      Vectors.add(watts, columns.get(1), readings.loadRatio());
    }
    MeterFit.directions(readings, priors).forEach(own -> columns.add(readings.predicted(own)));
    double[] sizes = LeastAbsolute.fit(columns, watts, rounds);
    return new MutingFit(
        OptionalDouble.of(Math.min(MOST_SAVED, sizes[0])),
        withLoad ? OptionalDouble.of(Math.min(MOST_LOAD_RATIO, sizes[1])) : OptionalDouble.empty(),
        false);
  }

  /** Returns some readings with these shares in place of the assumed ones. */
  RadioReadings apply(RadioReadings readings) {
    return readings.with(saving.orElse(readings.saving()), loadRatio.orElse(readings.loadRatio()));
  }
}
