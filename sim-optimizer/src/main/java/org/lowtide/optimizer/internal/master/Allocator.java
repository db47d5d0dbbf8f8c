package org.lowtide.optimizer.internal.master;

import java.util.Arrays;
import java.util.List;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.Pricer;

/**
 * Splits the spectrum for a given demand, keeping columns and basis from one call to the next. In
 * all calls a cell with an infinite cost is barred.
 */
public final class Allocator implements AutoCloseable {
  /** Demand that is cut to fit is cut by this much more, to leave the LP some room. */
  private static final double BACK_OFF = 5e-8;

  /** The first penalty on an unmet Mbit/s, in multiples of the dearest cell's cost per MHz. */
  private static final double FIRST_PENALTY = 300;

  /**
   * The dearest cell counts as costing this much, so that there is a penalty where load is free.
   */
  private static final double LEAST_LOAD_COST_W = 10;

  /**
   * The factor and the number of the raises while demand stays unmet. High penalties cost
   * precision.
   */
  private static final double PENALTY_GROWTH = 30;

  private static final int PENALTY_RAISES = 4;

  /**
   * The answer to problem (18).
   *
   * @param scale the largest factor on all demands that was shown to be feasible
   * @param proven whether no larger factor is
   */
  public record Capacity(double scale, boolean proven) {}

  /** What can be served at most, and an allocation that serves it. */
  public record Servable(double[] demandMbps, Allocation allocation) {
    /** Returns what is served by an allocation that serves this, and more of {@code wantedMbps}. */
    public Servable extendedBy(Allocation more, double[] wantedMbps) {
      double[] served = servedBy(more, wantedMbps).demandMbps;
      return new Servable(Vectors.of(served.length, k -> Math.max(served[k], demandMbps[k])), more);
    }
  }

  private final Master master;
  private final double bandwidthMhz;
  private double workLimit = Double.POSITIVE_INFINITY;
  private int cutShort;

  public Allocator(Master master, RadioNetwork network) {
    this.master = master;
    bandwidthMhz = network.bandwidthsMhz().getMin();
  }

  /** Returns an allocator with the default master, and a pricer for each carrier. */
  public static Allocator of(RadioNetwork network, List<? extends Pricer> pricers) {
    return new Allocator(new LinkMaster(network.pointCount(), pricers), network);
  }

  /** Makes each LP stop pricing, with what it has, once it has taken this much counted work. */
  public Allocator limitedTo(double work) {
    workLimit = work;
    return this;
  }

  private Solution run(Demand demand, ColumnGeneration.Stop stop) {
    long before = work();
    return ColumnGeneration.run(
        master,
        demand,
        (objective, bound) -> {
          if (stop.isReached(objective, bound)) {
            return true;
          }
          cutShort += work() - before >= workLimit ? 1 : 0;
          return work() - before >= workLimit;
        });
  }

  /** Returns how many LPs the limit on work has stopped so far. */
  public int cutShort() {
    return cutShort;
  }

  /** Returns the counted effort so far. */
  public long work() {
    return master.program.work();
  }

  /**
   * Solves problem (9). The solution meets the demand unless that is impossible, or the cost was
   * proven to reach {@code cutoff} first. Its bound holds for the problem without penalties.
   */
  public Solution minimise(Demand demand, double[] loadCost, Allocation start, double cutoff) {
    double penalty = firstPenalty(loadCost);
    Solution solution = penalised(demand, loadCost, penalty, start, cutoff);
    for (int raise = 0;
        raise < PENALTY_RAISES && !solution.meetsDemand() && solution.lowerBound() < cutoff;
        raise++) {
      penalty *= PENALTY_GROWTH;
      solution = penalised(demand, loadCost, penalty, Allocation.EMPTY, cutoff);
    }
    return solution;
  }

  /** As {@link #minimise}, but gives up on demand that is only met at a very high price. */
  public Solution attempt(double[] demandMbps, double[] loadCost, Allocation start) {
    return penalised(
        Demand.firm(demandMbps), loadCost, firstPenalty(loadCost), start, Double.POSITIVE_INFINITY);
  }

  /** Returns the penalty of {@link #attempt}, which suits links of a usual rate. */
  public double firstPenalty(double[] loadCost) {
    double dearest = Arrays.stream(loadCost).filter(Double::isFinite).max().orElse(0);
    return FIRST_PENALTY * Math.max(dearest, LEAST_LOAD_COST_W) / bandwidthMhz;
  }

  /** Solves problem (9) with a given penalty on each Mbit/s left unmet. */
  public Solution penalised(
      Demand demand, double[] loadCost, double penalty, Allocation start, double cutoff) {
    master.poseCost(demand, loadCost, penalty);
    master.seed(start);
    return run(demand, (objective, bound) -> bound >= cutoff || objective <= 0);
  }

  /**
   * Solves problem (18), and stops early once the answer is known to lie on one side of a target.
   */
  private Solution balance(double[] demandMbps, double[] loadCost, double target) {
    double total = Vectors.sum(demandMbps);
    master.poseBalance(Vectors.scaled(demandMbps, 1 / total), free(loadCost));
    return run(
        Demand.firm(new double[demandMbps.length]),
        (objective, bound) -> -objective >= target * total || -bound < target * total);
  }

  /** Solves problem (18) for a demand that is not all zero. */
  public Capacity capacity(double[] demandMbps, double[] loadCost) {
    Solution solution = balance(demandMbps, loadCost, Double.NaN);
    return new Capacity(
        Math.max(0, -solution.objective() / Vectors.sum(demandMbps)),
        Double.isFinite(solution.lowerBound()));
  }

  /** Tests by problem (18) whether a demand can be met, and if not, serves as much as possible. */
  public Servable servable(double[] forecastMbps, double[] demandMbps, double[] loadCost) {
    Solution balanced = balance(demandMbps, loadCost, 1);
    return -balanced.objective() >= Vectors.sum(demandMbps)
        ? new Servable(demandMbps, balanced.allocation())
        : serveMost(forecastMbps, demandMbps, loadCost);
  }

  /** Serves the most of the forecast, and then as much of the rest as fits, whatever the cost. */
  public Servable serveMost(double[] forecastMbps, double[] demandMbps, double[] loadCost) {
    double[] free = free(loadCost);
    Servable first =
        servedBy(
            penalised(
                    Demand.firm(forecastMbps), free, 1, Allocation.EMPTY, Double.POSITIVE_INFINITY)
                .allocation(),
            forecastMbps);
    if (Arrays.equals(forecastMbps, demandMbps)) {
      return first;
    }
    Solution more =
        minimise(
            Demand.upTo(first.demandMbps, demandMbps, 1),
            free,
            first.allocation,
            Double.POSITIVE_INFINITY);
    return more.meetsDemand() ? first.extendedBy(more.allocation(), demandMbps) : first;
  }

  /** Returns the part of the demand that an allocation serves. */
  public static Servable servedBy(Allocation allocation, double[] demandMbps) {
    double[] rate = allocation.ratesMbps(demandMbps.length);
    return new Servable(
        Vectors.of(rate.length, k -> Math.min(demandMbps[k], rate[k]) * (1 - BACK_OFF)),
        allocation);
  }

  private static double[] free(double[] loadCost) {
    return Vectors.of(loadCost.length, b -> Double.isFinite(loadCost[b]) ? 0 : loadCost[b]);
  }

  @Override
  public void close() {
    master.close();
  }
}
