package org.lowtide.app.internal.results;

import java.util.List;
import org.lowtide.core.StepResult;
import org.lowtide.importing.internal.calibration.Doubt;

/**
 * What one strategy has run up in one {@link Account}, and how that would change with each doubtful
 * power.
 */
final class Bill {
  double total;

  /** By doubt, what a watt more of it would add to the total. */
  final double[] perWatt;

  private final List<Doubt> doubts;

  Bill(List<Doubt> doubts) {
    this.doubts = doubts;
    perWatt = new double[doubts.size()];
  }

  void add(StepResult step, double perKwh) {
    double perJoule = perKwh / Tally.JOULES_PER_KWH;
    total += perJoule * step.energyJ();
    for (int i = 0; !Double.isNaN(perKwh) && i < perWatt.length; i++) {
      perWatt[i] += perJoule * step.seconds() * doubts.get(i).factor(step);
    }
  }
}
