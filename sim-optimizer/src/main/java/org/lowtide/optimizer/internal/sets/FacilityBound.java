package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.pricing.RateTable;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A lower bound at any size. Without interference, problem (6) is capacitated facility location.
 * With a price on each point's demand and on each set of the coverage rule, every cell is a
 * knapsack of its own, and any prices give a valid bound (Cornuejols, Sridharan and Thizy, 1991).
 * They are raised by subgradient steps, and kept for the next period.
 */
public final class FacilityBound {
  private static final int COLD_STEPS = 300;
  private static final int WARM_STEPS = 40;

  /** The cells' short lists are renewed this often. */
  private static final int STEPS_PER_LIST = 20;

  /**
   * The share of itself by which a price moves in the first step from cold, in the first from warm,
   * and in the last.
   */
  private static final double COLD_PACE = 0.2;

  private static final double WARM_PACE = 0.02;
  private static final double LAST_PACE = 0.002;

  /** The weight of the latest solution in each cell's share of the time open. */
  private static final double MEMORY = 0.02;

  private final RadioNetwork network;
  private final Knapsacks knapsacks;
  private final float[][] rateMbps;
  private final double[] openShare;
  private double[] prices;
  private boolean warm;

  /** The relaxation's solution at some prices. */
  private record Relaxed(double boundW, double[] slack, BitSet open) {}

  /** Takes the rates of {@link AloneRates}. */
  public FacilityBound(RadioNetwork network, float[][] rateMbps) {
    this.network = network;
    this.rateMbps = rateMbps;
    knapsacks = new Knapsacks(rateMbps, network.pointCount());
    prices = new double[network.pointCount()];
    openShare = new double[network.cellCount()];
  }

  /**
   * Returns a bound on the cost of serving the problem's demand, as far as {@code servedMbps} does.
   */
  public double boundW(Problem problem, double[] servedMbps) {
    int points = network.pointCount();
    double[] demand = Vectors.of(points, k -> Math.min(servedMbps[k], problem.demandMbps()[k]));
    List<int[]> coverage =
        problem.coverage().stream().filter(set -> !Sets.any(set, problem.required())).toList();
    double[] usual = usualPrices(problem, demand);
    double[] old = prices;
    // The last period's prices are the start. Those of coverage hold only for as many sets.
    int count = points + coverage.size();
    double[] at = old.length == count ? old.clone() : new double[count];
    for (int k = 0; k < points; k++) {
      at[k] = old[k] == 0 ? usual[k] : old[k];
    }
    int steps = warm ? WARM_STEPS : COLD_STEPS;
    double firstPace = warm ? WARM_PACE : COLD_PACE;

    double bestW = Double.NEGATIVE_INFINITY;
    for (int step = 0; step <= steps; step++) {
      double[] now = at;
      boolean exact = step % STEPS_PER_LIST == 0;
      if (exact) {
        problem.allowed().stream()
            .forEach(b -> knapsacks.shortlist(b, now, demand, problem.loadCostW()[b]));
      }
      // A list that has just been made holds all that its knapsack takes.
      Relaxed found = relax(problem, coverage, demand, now);
      if (exact && found.boundW > bestW) {
        bestW = found.boundW;
        prices = now;
      }

      Arrays.setAll(
          openShare, b -> openShare[b] + MEMORY * ((found.open.get(b) ? 1 : 0) - openShare[b]));
      at =
          moved(
              now,
              found.slack,
              usual,
              demand,
              firstPace * Math.pow(LAST_PACE / firstPace, (double) step / steps));
    }
    warm = true;
    return Math.max(0, bestW);
  }

  /** Returns each point's price on its cheapest cell, were that full. */
  private double[] usualPrices(Problem problem, double[] demand) {
    double[] usual = Vectors.of(demand.length, k -> Double.POSITIVE_INFINITY);
    problem.allowed().stream()
        .forEach(
            b -> {
              double fullW =
                  problem.loadCostW()[b]
                      + (problem.required().get(b)
                          ? 0
                          : Math.max(0, problem.costs().apportionedW(b)))
                      + 1e-3;
              for (int k = 0; k < usual.length; k++) {
                usual[k] = fullW < usual[k] * rateMbps[b][k] ? fullW / rateMbps[b][k] : usual[k];
              }
            });
    return Vectors.of(usual.length, k -> Double.isFinite(usual[k]) ? usual[k] : 0);
  }

  /** Each price moves in proportion to its size, since they span orders of magnitude. */
  private static double[] moved(
      double[] at, double[] direction, double[] usual, double[] demand, double pace) {
    double meanW = Vectors.dot(demand, at) / demand.length;
    return Vectors.of(
        at.length,
        i ->
            Math.max(
                0,
                at[i]
                    + Math.max(-0.5, pace * direction[i])
                        * (at[i] + (i < demand.length ? usual[i] : meanW + 1))));
  }

  private Relaxed relax(Problem problem, List<int[]> coverage, double[] demand, double[] at) {
    double[] netW = problem.awakeCostW().clone();
    double boundW = problem.costs().baseW() + Vectors.dot(demand, at);
    for (int j = 0; j < coverage.size(); j++) {
      boundW += at[demand.length + j];
      for (int b : coverage.get(j)) {
        netW[b] -= at[demand.length + j];
      }
    }
    double[] slack = Vectors.of(at.length, i -> i < demand.length && demand[i] == 0 ? 0 : 1);
    BitSet open = new BitSet();
    for (int b = problem.allowed().nextSetBit(0); b >= 0; b = problem.allowed().nextSetBit(b + 1)) {
      netW[b] -= knapsacks.valueW(b, false, at, demand, problem.loadCostW()[b]);
      if (netW[b] < 0 || problem.required().get(b)) {
        open.set(b);
        serve(slack, 1);
      }
    }
    for (int r = 0; r < network.radioCount(); r++) {
      int[] cells = Sets.within(network.cellsOf(r), open);
      if (problem.costs().radioW()[r] + Arrays.stream(cells).mapToDouble(b -> netW[b]).sum() < 0
          || Sets.any(cells, problem.required())) {
        boundW += problem.costs().radioW()[r];
        continue;
      }
      for (int b : cells) {
        open.clear(b);
        knapsacks.valueW(b, false, at, demand, problem.loadCostW()[b]);
        serve(slack, -1);
      }
    }
    for (int j = 0; j < coverage.size(); j++) {
      slack[demand.length + j] -= Sets.within(coverage.get(j), open).length;
    }
    return new Relaxed(boundW + open.stream().mapToDouble(b -> netW[b]).sum(), slack, open);
  }

  private void serve(double[] slack, double sign) {
    for (int i = 0; i < knapsacks.count; i++) {
      slack[knapsacks.taken[i]] -= sign * knapsacks.part[i];
    }
  }

  /** Returns the share of its latest steps for which the relaxation had a cell open. */
  public double openShare(int cell) {
    return openShare[cell];
  }

  /** Returns a cut that holds for this problem's demand alone, at the prices of the last bound. */
  Cut cut(Problem problem, RateTables tables) {
    double[] own = Arrays.copyOf(prices, network.pointCount());
    float[][] values = new float[tables.all().size()][];
    for (int c = 0; c < values.length; c++) {
      RateTable table = tables.all().get(c);
      double[] cellW =
          Vectors.of(
              table.cellCount(),
              bit ->
                  knapsacks.valueW(
                      table.cell(bit),
                      true,
                      own,
                      problem.demandMbps(),
                      problem.loadCostW()[table.cell(bit)]));
      values[c] = new float[1 << cellW.length];
      for (int mask = 1; mask < values[c].length; mask++) {
        values[c][mask] =
            Math.nextUp(
                (float)
                    (values[c][mask & (mask - 1)] + cellW[Integer.numberOfTrailingZeros(mask)]));
      }
    }
    return new Cut(own, values);
  }
}
