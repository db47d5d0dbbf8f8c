package org.lowtide.optimizer.internal.sleep;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.running.Shortfall;

/**
 * What a shortfall costs a search on estimates.
 *
 * <p>A promise and the limit on load come before any saving. While the search is hot, though, a
 * breach costs less than a cell, and more as the search cools and for each pass that the breach
 * lasts. That lets the search cross ground that is slightly short, as row weighting does in set
 * covering (Gao, Yao, Weise and Li, 2015).
 *
 * <p>Unmet traffic has a high but finite price, unless the search insists. Else a sliver of the
 * safety margin, or of an overload that nothing cures, would wake macros.
 *
 * @param usualW what the median cell adds by being awake
 * @param bandW the price of as much traffic as fills a cell
 * @param firmW the price of a Mbit/s that comes before any saving
 */
record Penalty(double usualW, double bandW, double firmW) {
  /**
   * At the greatest heat, a point without any speed costs this many usual cells, times its weight.
   */
  private static final double SOFT = 0.3;

  /** Unmet traffic then costs this share of its price. */
  private static final double SOFT_TRAFFIC = 0.03;

  /** Where it is to come before any saving, it costs this share, and rises beyond that price. */
  private static final double SOFT_FIRM_TRAFFIC = 0.3;

  /** Both rise by this factor as the search cools. */
  private static final double HARDENING = 100;

  /**
   * A cell's worth of traffic costs this many median cells at full load, and at least this many of
   * the dearest.
   */
  private static final double BAND = 50;

  private static final double LEAST_BAND = 4;

  /** A firm Mbit/s costs this many of the dearest. */
  private static final double FIRM = 1000;

  static Penalty of(PlanCosts costs) {
    double[] idleW = Vectors.of(costs.cellW().length, b -> Math.abs(costs.apportionedW(b)));
    double[] fullW = Vectors.of(idleW.length, b -> 1 + idleW[b] + costs.loadW()[b]);
    double dearestW = Arrays.stream(fullW).max().orElseThrow();
    return new Penalty(
        1 + Vectors.median(Arrays.stream(idleW)).orElseThrow(),
        Math.max(BAND * Vectors.median(Arrays.stream(fullW)).orElseThrow(), LEAST_BAND * dearestW),
        FIRM * dearestW);
  }

  static double hardness(double heat) {
    return Math.pow(HARDENING, 1 - heat);
  }

  double hotW(Shortfall lack, double hardness, boolean firmTraffic) {
    double share =
        firmTraffic ? hardness * SOFT_FIRM_TRAFFIC : Math.min(1, hardness * SOFT_TRAFFIC);
    return hardness * SOFT * usualW * lack.strain() + share * bandW * lack.shed();
  }

  double coldW(Shortfall lack, boolean insisting) {
    return firmW * (lack.breachMbps() + (insisting ? lack.unmetMbps() : 0)) + bandW * lack.shed();
  }
}
