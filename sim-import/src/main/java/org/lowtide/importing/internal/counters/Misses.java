package org.lowtide.importing.internal.counters;

/**
 * Sums of what was measured, of what was predicted in its place, and of their difference without
 * its sign.
 */
public final class Misses {
  private double weight;
  private double measured;
  private double predicted;
  private double error;

  /** Adds a prediction with a weight, unless nothing was measured. */
  public void add(double by, double found, double ours) {
    if (!Double.isNaN(found)) {
      weight += by;
      measured += by * found;
      predicted += by * ours;
      error += by * Math.abs(ours - found);
    }
  }

  public Misses copy() {
    Misses copy = new Misses();
    copy.weight = weight;
    copy.measured = measured;
    copy.predicted = predicted;
    copy.error = error;
    return copy;
  }

  public double weight() {
    return weight;
  }

  public double meanMeasured() {
    return measured / weight;
  }

  public double meanPredicted() {
    return predicted / weight;
  }

  public double errorRatio() {
    return error / measured;
  }
}
