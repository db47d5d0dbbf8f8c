package org.lowtide.optimizer.internal.tuning;

import java.util.List;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * Holds settings against days that they were not fitted to, and lowers all thresholds by one factor
 * until those days keep within an allowance of harm.
 */
final class Check {
  /** The factors that are tried. The last lets no cell sleep, and so always passes. */
  private static final double[] FACTORS = {
    1, 0.98, 0.96, 0.94, 0.91, 0.88, 0.85, 0.81, 0.77, 0.72, 0.66, 0.6, 0.5, 0.4, 0.3, 0.15, 0
  };

  private final Assessor assessor;
  private final RuleFit fit;

  Check(Assessor assessor, RuleFit fit) {
    this.assessor = assessor;
    this.fit = fit;
  }

  Rehearsal of(List<ShutdownRule> rules) {
    return Rehearsal.of(assessor, rules);
  }

  /** Returns the rehearsal with the highest factor that bisection finds to pass. */
  Rehearsal within(Rehearsal unscaled, double allowance) {
    if (unscaled.harmRatio() <= allowance) {
      return unscaled;
    }
    int fails = 0;
    int passes = FACTORS.length - 1;
    Rehearsal passed = scaled(unscaled, FACTORS[passes]);
    while (passes - fails > 1) {
      int middle = (fails + passes) / 2;
      Rehearsal trial = scaled(unscaled, FACTORS[middle]);
      if (trial.harmRatio() <= allowance) {
        passes = middle;
        passed = trial;
      } else {
        fails = middle;
      }
    }
    return passed;
  }

  private Rehearsal scaled(Rehearsal unscaled, double factor) {
    return of(unscaled.rules().stream().map(rule -> fit.scaled(rule, factor)).toList());
  }
}
