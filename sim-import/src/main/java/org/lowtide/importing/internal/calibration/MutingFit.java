package org.lowtide.importing.internal.calibration;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.lowtide.core.internal.Vectors;

/**
 * Finds the share of a meter's idle power that muting saves. At any one share the other powers are
 * a linear fit.
 */
final class MutingFit {
  /** No source has muting save more than 44 %. */
  private static final double MOST_SAVED = 0.7;

  /** The rounds of a golden-section search, which leave the share within 0.001. */
  private static final int SECTIONS = 14;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** These rounds of a fit are enough to rank the shares. */
  private static final int ROUNDS = 8;

  private MutingFit() {}

  /** Returns the share, if the readings can tell it apart from the other powers. */
  static OptionalDouble saving(RadioReadings readings, List<Powers> priors, int rounds) {
    double idleW = priors.stream().mapToDouble(Powers::idleW).sum();
    if (idleW == 0
        || !Directions.showMuting(
            readings, MeterFit.kinds(priors), Vectors.scaled(MeterFit.joined(priors), 1 / idleW))) {
      return OptionalDouble.empty();
    }
    DoubleUnaryOperator errorW =
        share -> {
          RadioReadings own = readings.withSaving(share);
          return own.errorW(MeterFit.of(own, priors, false, Math.min(rounds, ROUNDS)).watts());
        };
    double low = 0;
    double high = MOST_SAVED;
    for (int i = 0; i < SECTIONS; i++) {
      double step = GOLDEN * (high - low);
      if (errorW.applyAsDouble(high - step) <= errorW.applyAsDouble(low + step)) {
        high = low + step;
      } else {
        low = high - step;
      }
    }
    return OptionalDouble.of((low + high) / 2);
  }
}
