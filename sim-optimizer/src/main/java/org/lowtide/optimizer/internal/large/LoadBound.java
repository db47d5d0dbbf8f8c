package org.lowtide.optimizer.internal.large;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.search.Problem;

/** A weak but valid bound: no interference, and fixed cost paid only in proportion to load. */
public final class LoadBound {
  private LoadBound() {}

  /** A rate is at most Shannon's at the mean SNR, with or without fading and cap. */
  public static double of(Problem problem, double[] served) {
    RadioNetwork network = problem.costs().network();
    PlanCosts costs = problem.costs();
    double fixedW = costs.idleW(problem.required());
    double[] perLoadW = problem.loadCostW().clone();
    BitSet paid = network.radiosOf(problem.required());
    for (int b : Sets.minus(problem.allowed(), problem.required()).stream().toArray()) {
      int radio = network.radio(b);
      fixedW += Math.min(0, costs.cellW()[b]);
      perLoadW[b] +=
          Math.max(0, costs.cellW()[b])
              + (radio < 0 || paid.get(radio)
                  ? 0
                  : Math.max(0, costs.radioW()[radio]) / network.cellsOf(radio).length);
    }
    fixedW +=
        IntStream.range(0, network.radioCount())
            .filter(r -> !paid.get(r))
            .mapToDouble(r -> Math.min(0, costs.radioW()[r]))
            .sum();
    int[] allowed = problem.allowed().stream().toArray();

    for (int k = 0; k < served.length; k++) {
      double cheapest = Double.POSITIVE_INFINITY;
      for (int b : allowed) {
        double most =
            network.channel(network.carrier(b)).link().mbpsPerNat() * Math.log1p(network.snr(k, b));
        cheapest = most > 0 ? Math.min(cheapest, perLoadW[b] / most) : cheapest;
      }
      fixedW += served[k] > 0 ? cheapest * Math.min(served[k], problem.demandMbps()[k]) : 0;
    }
    return Math.max(0, fixedW);
  }
}
