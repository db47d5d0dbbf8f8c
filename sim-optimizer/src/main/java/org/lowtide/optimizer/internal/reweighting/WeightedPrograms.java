package org.lowtide.optimizer.internal.reweighting;

import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Problem;

/** Solves LP (9) for one demand at one set of weights after another, as reweighting asks. */
public interface WeightedPrograms extends AutoCloseable {
  /** Begins a sequence. Returns as much of the demand as can be served, and its allocation. */
  Allocator.Servable first(Problem problem, double[] weights);

  /** Solves at new weights, and returns the last iterate itself if that leaves demand unmet. */
  Allocation next(int iteration, Allocator.Servable last, double[] weights);

  /** Solves once, outside any sequence. */
  Solution once(double[] demandMbps, double[] loadCost, Allocation start);

  /** Returns how many LPs a limit on work has stopped so far. */
  int cutShort();

  @Override
  void close();
}
