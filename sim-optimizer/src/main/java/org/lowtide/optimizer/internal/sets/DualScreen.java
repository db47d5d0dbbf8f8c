package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.pricing.TablePricer;

/**
 * Looks for prices that rule an awake set out, without an LP. It climbs the smoothed dual by damped
 * Newton steps, at falling temperatures. Only the exact dual value at those prices is trusted, so a
 * poor climb costs time and never correctness. Smoothed prices also lie between the LP's vertices,
 * and so bound other sets better.
 */
final class DualScreen {

  /** Temperatures are relative to the worth of all demand, μ·d. */
  private static final double FIRST_TEMPERATURE = 0.02;

  private static final double LAST_TEMPERATURE = 0.0003;
  private static final double COOLING = 0.3;
  private static final int STEPS_PER_SCAN = 5;
  private static final int MOST_SCANS = 30;
  private static final int PATTERNS_PER_SCAN = 12;

  /** Climbing on for a few rounds past the cutoff gives prices that close many more sets. */
  private static final int EXTRA_ROUNDS = 2;

  /**
   * The outcome.
   *
   * @param prices prices at or near the top
   * @param boundW the best exact dual value seen: a bound on the set's load cost
   * @param start a near-optimal allocation, from which an LP converges quickly
   */
  record Verdict(double[] prices, double boundW, Allocation start) {}

  private final RateTables tables;
  private final List<TablePricer> pricers;
  private final List<SmoothDual> duals;
  private final double[] rate;
  private final double[][] hessian;
  private final double[][] factor;
  private double[] prices = new double[0];
  private double damping;
  private double primalW;

  DualScreen(RateTables tables) {
    int points = tables.pointCount();
    this.tables = tables;
    pricers = tables.pricers();
    duals = tables.all().stream().map(SmoothDual::new).toList();
    rate = new double[points];
    hessian = new double[points][points];
    factor = new double[points][points];
  }

  /**
   * Climbs from {@code hint}, which must give the demand some worth, until the cutoff is settled.
   */
  Verdict screen(int set, double[] demandMbps, double[] loadCost, double[] hint, double cutoffW) {
    for (int c = 0; c < duals.size(); c++) {
      pricers.get(c).setCosts(loadCost);
      duals.get(c).restrictTo(tables.part(set, c));
    }
    double least = 1e-3 * Vectors.dot(hint, demandMbps) / Vectors.sum(demandMbps);
    prices = Vectors.of(hint.length, k -> demandMbps[k] > 0 ? Math.max(hint[k], least) : 0);
    damping = 1;
    double[] best = hint;
    double bound = Double.NEGATIVE_INFINITY;
    double heat = FIRST_TEMPERATURE;
    boolean settled = false;
    if (sum(SmoothDual::size) > PATTERNS_PER_SCAN / 2) {
      climb(demandMbps, loadCost, heat * Vectors.dot(prices, demandMbps));
    }
    int extra = EXTRA_ROUNDS;
    for (int scan = 0; scan < MOST_SCANS; scan++) {
      double worth = Vectors.dot(prices, demandMbps);
      if (bound >= cutoffW && --extra == 0) {
        // The caller values these prices exactly, for all sets at once.
        return new Verdict(prices, bound, Allocation.EMPTY);
      }
      List<Pricer.Offer> offers =
          pricers.stream()
              .map(pricer -> pricer.price(prices, 0, PATTERNS_PER_SCAN, List.of()))
              .toList();
      double dualW = worth - offers.stream().mapToDouble(Pricer.Offer::valueBound).sum();
      if (dualW > bound) {
        bound = dualW;
        best = prices;
      }
      if (bound >= cutoffW && settled) {
        return new Verdict(best, bound, Allocation.EMPTY);
      }
      boolean complete =
          offers.stream()
              .flatMap(offer -> offer.patterns().stream().limit(1))
              .allMatch(top -> duals.get(top.carrier()).holds(top));
      if (settled && (primalW < cutoffW || (complete && heat <= LAST_TEMPERATURE))) {
        break;
      }
      heat = settled && complete ? heat * COOLING : heat;

      offers.forEach(
          offer -> offer.patterns().forEach(pattern -> duals.get(pattern.carrier()).add(pattern)));
      settled = climb(demandMbps, loadCost, heat * worth);
    }
    return new Verdict(
        best,
        bound,
        new Allocation(
            duals.stream().flatMap(dual -> dual.allocation(demandMbps).stream()).toList()));
  }

  /** Returns this screen's own pricers, for use between screenings. */
  List<TablePricer> pricers() {
    return pricers;
  }

  private double sum(ToDoubleFunction<SmoothDual> term) {
    double sum = 0;
    for (SmoothDual dual : duals) {
      sum += term.applyAsDouble(dual);
    }
    return sum;
  }

  /** Takes a few steps, and returns whether they reached the top at this temperature. */
  private boolean climb(double[] demand, double[] loadCost, double temperature) {
    double height =
        Vectors.dot(prices, demand) - sum(dual -> dual.focus(prices, loadCost, temperature));
    for (int step = 0; step < STEPS_PER_SCAN; step++) {
      double[] from = prices;
      Arrays.fill(rate, 0);
      Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
      double costW = sum(dual -> dual.differentiate(loadCost, temperature, rate, hessian));
      double[] slope = Vectors.of(rate.length, k -> demand[k] - rate[k]);
      primalW = costW + Vectors.dot(from, slope);
      for (int attempt = 0; ; attempt++) {
        // The second term keeps a falling price from crossing zero.
        double[] shift =
            Vectors.of(
                rate.length,
                k -> from[k] > 0 ? (damping * demand[k] + Math.max(0, -slope[k])) / from[k] : 1);
        double[] move = Cholesky.solve(hessian, shift, slope, factor);
        double[] next =
            Vectors.of(
                rate.length,
                k -> Math.max(0.2 * from[k], Math.min(5 * from[k], from[k] + move[k])));
        double reached =
            Vectors.dot(next, demand) - sum(dual -> dual.evaluate(next, loadCost, temperature));
        double expected = Vectors.dot(slope, move);
        if (expected < 0.1 * temperature || attempt == 8) {
          prices = reached > height ? next : from;
          return true;
        }
        if (reached > height) {
          damping = Math.max(1e-3, damping * (reached - height > 0.35 * expected ? 0.3 : 1));
          prices = next;
          height = reached;
          break;
        }
        damping = Math.max(4 * damping, 0.3);
      }
    }
    return false;
  }
}
