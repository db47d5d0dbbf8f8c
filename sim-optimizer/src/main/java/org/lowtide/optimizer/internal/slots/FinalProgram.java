package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.problem.MethodChoice;

/** Problem (9) on true rates, started from a rough allocation, within a limit on counted work. */
final class FinalProgram {
  /** An LP that leaves demand unmet may go on for this many times its limit, while that shrinks. */
  private static final int EXTENSIONS = 5;

  /** It counts as shrinking while each extension leaves less than this share of it. */
  private static final double SHRINKING = 0.8;

  /** Where demand has an extra part, the firm part's penalty is this many times the usual. */
  private static final double FIRM_PRIORITY = 1000;

  /** The usual penalty on unmet demand suits links down to a tenth of a bit per hertz. */
  private static final double WEAK_HZ_PER_BIT = 10;

  private final RadioNetwork network;
  private final Supplier<List<Pricer>> pricers;
  private final double workLimit;

  private int cutShort;

  /** See {@link Allocator#work} for the limit's unit. */
  FinalProgram(RadioNetwork network, Supplier<List<Pricer>> pricers, double workLimit) {
    this.network = network;
    this.pricers = pricers;
    this.workLimit = workLimit;
  }

  static double unmetMbps(Solution solution, double[] demandMbps) {
    return Vectors.sum(demandMbps)
        - Vectors.sum(Allocator.servedBy(solution.allocation(), demandMbps).demandMbps());
  }

  /** Returns a point's best rate from any of these cells, were that to transmit alone. */
  static double bestRateMbps(RadioNetwork network, int point, List<int[]> cellsByCarrier) {
    return cellsByCarrier.stream()
        .mapToInt(cells -> network.strongest(point, cells))
        .filter(b -> b >= 0)
        .mapToDouble(b -> Rates.usable(network.rateMbps(point, b, new int[] {b})))
        .max()
        .orElse(0);
  }

  /** Returns how many LPs the limit has stopped so far. */
  int cutShort() {
    return cutShort;
  }

  /** Minimises the load cost, as far as the limit allows. */
  Solution solve(double[] demandMbps, double[] loadCost, Allocation start) {
    return solve(demandMbps, demandMbps, loadCost, start);
  }

  /** The same, with as much of {@code wantedMbps} as fits beside the demand. */
  Solution solve(double[] demandMbps, double[] wantedMbps, double[] loadCost, Allocation start) {

    if (!MethodChoice.endsInProgram(network)) {

      return Rescaling.of(network, demandMbps, loadCost, start);
    }
    try (Allocator allocator = Allocator.of(network, pricers.get()).limitedTo(workLimit)) {
      // A weaker link costs more per Mbit/s, and must still beat leaving the demand unmet.
      double penalty =
          allocator.firstPenalty(loadCost)
              / Math.min(
                  1,
                  WEAK_HZ_PER_BIT
                      * weakestMbps(wantedMbps, loadCost)
                      / network.bandwidthsMhz().getMin());
      Demand demand = Demand.firm(demandMbps);
      if (!Arrays.equals(demandMbps, wantedMbps)) {
        demand = Demand.upTo(demandMbps, wantedMbps, allocator.firstPenalty(loadCost));
        penalty *= FIRM_PRIORITY;
      }
      Solution solution =
          allocator.penalised(demand, loadCost, penalty, start, Double.POSITIVE_INFINITY);
      double unmet = Double.POSITIVE_INFINITY;
      for (int i = 1;
          i <= EXTENSIONS
              && !solution.meetsDemand()
              && allocator.work() >= i * workLimit
              && unmetMbps(solution, demandMbps) < SHRINKING * unmet;
          i++) {
        unmet = unmetMbps(solution, demandMbps);
        solution =
            allocator.penalised(
                demand, loadCost, penalty, Allocation.EMPTY, Double.POSITIVE_INFINITY);
      }

      cutShort += allocator.cutShort();
      return solution;
    }
  }

  /** Returns the least rate that a point with demand gets from its best usable cell alone. */
  private double weakestMbps(double[] demandMbps, double[] loadCost) {
    List<int[]> usable =
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> Pricer.allowed(network.cellsOn(c), loadCost))
            .toList();
    return IntStream.range(0, demandMbps.length)
        .filter(k -> demandMbps[k] > 0)
        .mapToDouble(k -> bestRateMbps(network, k, usable))
        .filter(rate -> rate > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
