package org.lowtide.optimizer.internal.master;

import java.util.ArrayList;
import java.util.List;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.highs.LinearProgram;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.Pricer;

/**
 * A restricted master problem: the demand rows (9b) and each carrier's spectrum row (6e), over the
 * columns found so far. Demand may go unmet at a penalty, so that there always is a solution, and
 * prices stay bounded from the first round on.
 */
public abstract class Master implements AutoCloseable {
  /** Shares below this are the solver's rounding. */
  static final double LEAST_SHARE = 1e-12;

  final LinearProgram program = new LinearProgram();
  final LinearProgram.Row[] demandRows;

  /** By carrier, as the pricers are. */
  final LinearProgram.Row[] spectrumRows;

  final List<? extends Pricer> pricers;
  double[] loadCost = new double[0];

  private final LinearProgram.Column[] unmet;

  /** The columns that belong to the posed problem alone. */
  private final List<LinearProgram.Column> posed = new ArrayList<>();

  Master(int points, List<? extends Pricer> pricers) {
    this.pricers = pricers;
    demandRows = new LinearProgram.Row[points];
    unmet = new LinearProgram.Column[points];
    for (int k = 0; k < points; k++) {
      demandRows[k] = program.addRow(0, Double.POSITIVE_INFINITY);
      unmet[k] = program.addSlack(0, demandRows[k], Double.POSITIVE_INFINITY);
    }
    spectrumRows =
        pricers.stream()
            .map(each -> program.addRow(Double.NEGATIVE_INFINITY, 1))
            .toArray(LinearProgram.Row[]::new);
  }

  final Pricer pricerOf(PatternRates pattern) {
    return pricers.get(pattern.carrier());
  }

  /** Poses problem (9), with a penalty on each firm Mbit/s left unmet. */
  final void poseCost(Demand demand, double[] costs, double penalty) {
    posed.forEach(program::remove);
    posed.clear();
    for (int k = 0; k < unmet.length; k++) {
      program.setLower(demandRows[k], demand.firmMbps()[k] + demand.extraMbps()[k]);
      program.setCost(unmet[k], penalty);
      if (demand.extraMbps()[k] > 0) {
        posed.add(program.addSlack(demand.extraPenalty(), demandRows[k], demand.extraMbps()[k]));
      }
    }
    loadCost = costs;
    pricers.forEach(pricer -> pricer.setCosts(costs));
    refit();
  }

  /** Poses problem (18): minimise -R_sum, with each point's part of it given by {@code beta}. */
  final void poseBalance(double[] beta, double[] freeOrBarred) {
    // Prices satisfy μ·β = 1, so this penalty never pays, and cuts off no price that matters.
    poseCost(Demand.firm(new double[beta.length]), freeOrBarred, 0);
    for (int k = 0; k < unmet.length; k++) {
      program.setCost(unmet[k], beta[k] > 0 ? 2 / beta[k] : 0);
    }
    posed.add(program.addColumn(-1, demandRows, Vectors.scaled(beta, -1)));
  }

  /** Returns μ, the price of each point's demand. */
  final double[] prices() {
    return Vectors.of(demandRows.length, k -> Math.max(0, demandRows[k].dual()));
  }

  /** Returns what a pattern must be worth to improve the solution. */
  final double spectrumPrice(int carrier) {
    return Math.max(0, -spectrumRows[carrier].dual());
  }

  final double unmetMbps(int point) {
    return unmet[point].value();
  }

  /** Brings the columns in line with new costs, and with the cells that those bar. */
  abstract void refit();

  /** Adds an earlier solution's columns, as far as they fit, as a start. */
  abstract void seed(Allocation allocation);

  /** Adds links that pay to patterns already present. Returns whether there were any. */
  abstract boolean addLinks(double[] prices, double tolerance);

  /** Adds a pattern with its best links. Returns false if that is nothing new. */
  abstract boolean addPattern(PatternRates pattern, double[] prices);

  /** Returns how many patterns to ask the pricer for. With one, it must be the very best. */
  abstract int patternsPerRound();

  abstract List<PatternRates> patternsInUse();

  /** Drops columns that have gone unused. Called only after the objective has improved. */
  abstract void prune();

  abstract Allocation allocation();

  @Override
  public final void close() {
    program.close();
  }
}
