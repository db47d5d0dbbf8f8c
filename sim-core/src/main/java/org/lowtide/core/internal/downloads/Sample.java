package org.lowtide.core.internal.downloads;

import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.response.Carried;
import org.lowtide.core.internal.response.Response;

/** What the downloads of one step found on one strategy's network. */
public final class Sample {
  private final Counts counts;
  private final double totalMbps;

  /** The time of all lanes in a step, in mean gaps between two arrivals. */
  private final double gaps;

  /** By point: the sums over the slices that count. */
  private final double[] delivered;

  private final double[] lost;
  private final double[] running;
  private final int leftOut;

  Sample(Counts counts, double totalMbps, double gaps, int leftOut) {
    this.counts = counts;
    this.totalMbps = totalMbps;
    this.gaps = gaps;
    this.leftOut = leftOut;
    delivered = Counts.over(counts.delivered, leftOut);
    lost = Counts.over(counts.lost, leftOut);
    running = Counts.over(counts.running, leftOut);
  }

  /** Returns the sample without one of its slices. The spread of those is the jackknife's. */
  public Sample without(int slice) {
    return new Sample(counts, totalMbps, gaps * (Sampling.SLICES - 1) / Sampling.SLICES, slice);
  }

  /** Returns whether the point had a file. */
  public boolean reached(int point) {
    return running[point] + lost[point] > 0;
  }

  /**
   * Returns the volume of a point's downloads over their time. What is lost counts with no speed.
   */
  public double speedMbps(int point) {
    return running[point] > 0
        ? (1 - lostShare(point)) * totalMbps * delivered[point] / running[point]
        : 0;
  }

  private double lostShare(int point) {
    return lost[point] == 0 ? 0 : lost[point] / (lost[point] + delivered[point]);
  }

  /**
   * Returns what became of the demand in one spell. Loads are the spell's, and the points' figures
   * are the whole step's. A point that had no file keeps those of the formula.
   */
  public Carried in(int spell, double shareOfStep, Response formula) {
    return new Carried() {
      @Override
      public double demandMbps(int point) {
        return formula.demandMbps(point);
      }

      @Override
      public double unmetMbps(int point) {
        return reached(point) ? demandMbps(point) * lostShare(point) : formula.unmetMbps(point);
      }

      @Override
      public double speedMbps(int point) {
        return reached(point) ? Sample.this.speedMbps(point) : formula.speedMbps(point);
      }

      @Override
      public double[] loads() {
        return Vectors.scaled(Counts.over(counts.busy[spell], leftOut), 1 / (gaps * shareOfStep));
      }

      /** The files only sample the traffic, so they give the cells' shares of what is served. */
      @Override
      public double[] cellServedMbps() {
        double[] sent =
            Vectors.sum(counts.sent[spell]) > 0 ? counts.sent[spell] : formula.cellServedMbps();
        double servedMbps = Vectors.sum(Vectors.of(lost.length, k -> demandMbps(k) - unmetMbps(k)));
        return Vectors.scaled(sent, Vectors.sum(sent) > 0 ? servedMbps / Vectors.sum(sent) : 0);
      }

      @Override
      public double[] cellUnmetMbps() {
        return formula.asAsked(this::unmetMbps);
      }

      @Override
      public boolean isSettled() {
        return true;
      }
    };
  }
}
