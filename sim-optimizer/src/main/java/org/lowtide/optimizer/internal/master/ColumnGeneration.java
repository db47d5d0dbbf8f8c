package org.lowtide.optimizer.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.Pricer;

/** Alternates between a master and its pricer: prices out, columns in, until none pays. */
public final class ColumnGeneration {

  /** The relative gap at which an LP counts as solved. */
  private static final double TOLERANCE = 1e-8;

  /** With a heuristic pricer, a round must gain this part of the objective to count as progress. */
  private static final double PROGRESS = 2e-3;

  private static final int STALLED_ROUNDS = 3;

  /** When to stop short of the optimum. */
  @FunctionalInterface
  interface Stop {
    boolean isReached(double objective, double lowerBound);
  }

  private ColumnGeneration() {}

  /** Solves the problem that is posed in {@code master}. */
  static Solution run(Master master, Demand demand, Stop stop) {
    double bound = Double.NEGATIVE_INFINITY;
    double[] boundPrices = null;
    double previous = Double.POSITIVE_INFINITY;
    int stalled = 0;
    while (true) {
      double objective = master.program.solve();
      double[] prices = master.prices();
      double tolerance = TOLERANCE * Math.max(1, Math.abs(objective));

      int count = master.patternsPerRound();
      List<PatternRates> inUse = master.patternsInUse();
      List<PatternRates> found = new ArrayList<>();
      boolean stopped = stop.isReached(objective, bound);
      for (int c = 0; !stopped && count > 1 && c < master.pricers.size(); c++) {
        found.addAll(
            master
                .pricers
                .get(c)
                .priceNearby(prices, master.spectrumPrice(c) + tolerance, count, on(c, inUse)));
      }
      if (!stopped && found.isEmpty()) {
        // The dual function h(μ) of equation (12), with a term for each carrier.
        double dual = demand.worth(prices);
        for (int c = 0; c < master.pricers.size(); c++) {
          Pricer.Offer offer =
              master
                  .pricers
                  .get(c)
                  .price(prices, master.spectrumPrice(c) + tolerance, count, on(c, inUse));
          found.addAll(offer.patterns());
          dual -= offer.valueBound();
        }
        if (dual > bound) {
          bound = dual;
          boundPrices = prices;
        }
        boolean slow =
            count > 1
                && Double.isInfinite(dual)
                && previous - objective < PROGRESS * Math.abs(objective)
                && objective != 0;
        stalled = slow ? stalled + 1 : 0;
      }
      boolean done =
          stopped
              || objective - bound <= 2 * tolerance
              || stalled >= STALLED_ROUNDS
              || stop.isReached(objective, bound);
      if (done || !extend(master, found, prices, tolerance, objective < previous - tolerance)) {
        boolean met =
            IntStream.range(0, prices.length)
                .allMatch(k -> master.unmetMbps(k) <= 1e-9 + 1e-7 * demand.firmMbps()[k]);
        return new Solution(
            master.allocation(), objective, bound, boundPrices == null ? prices : boundPrices, met);
      }
      previous = Math.min(previous, objective);
    }
  }

  private static List<PatternRates> on(int carrier, List<PatternRates> patterns) {
    return patterns.stream().filter(pattern -> pattern.carrier() == carrier).toList();
  }

  private static boolean extend(
      Master master,
      List<PatternRates> found,
      double[] prices,
      double tolerance,
      boolean improved) {
    if (improved) {
      master.prune();
    }
    boolean added = master.addLinks(prices, tolerance / master.loadCost.length);
    for (PatternRates pattern : found) {
      added |= master.addPattern(pattern, prices);
    }
    return added;
  }
}
