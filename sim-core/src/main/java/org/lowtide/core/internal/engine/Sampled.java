package org.lowtide.core.internal.engine;

import java.util.List;
import java.util.Optional;
import org.lowtide.core.StepResult;

/** A step's result that may come from simulated downloads. */
public interface Sampled {
  /**
   * A step's sums as they would be without one slice of its downloads.
   *
   * @param speedMbps the sum of the points' speeds, each times its demand
   */
  record Replica(double energyJ, double speedMbps, double unmetMbps, double brokenMbps) {}

  /** What stands beside a simulated step: the formula's, and a replica for each slice. */
  record Beside(StepResult formula, List<Replica> replicas) {}

  /** Returns nothing where the step is the formula's own. */
  Optional<Beside> beside();
}
