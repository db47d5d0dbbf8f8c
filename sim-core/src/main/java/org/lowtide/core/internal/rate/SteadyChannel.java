package org.lowtide.core.internal.rate;

import org.jspecify.annotations.Nullable;

/** A channel without fading. The state is the sum of the received powers. */
final class SteadyChannel implements Channel {
  private final LinkModel link;
  private final double[][] snr;
  private final double servingShare;

  SteadyChannel(LinkModel link, double[][] snr, double servingShare) {
    this.servingShare = servingShare;
    this.link = link;
    this.snr = snr;
  }

  @Override
  public LinkModel link() {
    return link;
  }

  @Override
  public double[] newState() {
    return new double[1];
  }

  @Override
  public void listen(int point, int[] transmitting, double @Nullable [] activity, double[] state) {
    double total = 0;
    for (int cell : transmitting) {
      total += snr[point][cell] * (activity == null ? 1 : activity[cell]);
    }
    state[0] = total;
  }

  @Override
  public void merge(int point, double[] a, double[] b, double[] union) {
    union[0] = a[0] + b[0];
  }

  @Override
  public double rateMbps(int point, int cell, double[] state) {
    double signal = snr[point][cell];
    return link.rateMbps(signal / (1 + Math.max(0, state[0] - signal)));
  }

  @Override
  public double linkMbps(
      int point, int cell, int[] transmitting, double[] activity, double[] linkState) {
    linkState[0] = 0;
    for (int other : transmitting) {
      linkState[0] += other == cell ? 0 : snr[point][other] * activity[other];
    }
    return linkMbps(point, cell, linkState);
  }

  @Override
  public double linkMbps(int point, int cell, double[] linkState) {
    return link.rateMbps(servingShare * snr[point][cell] / (1 + linkState[0]));
  }

  @Override
  public void relisten(
      int point, int cell, int other, double before, double after, double[] linkState) {
    linkState[0] = Math.max(0, linkState[0] + (after - before) * snr[point][other]);
  }

  @Override
  public double potentialMbps(int point, double[] state) {
    return link.mbpsPerNat() * Math.log1p(state[0]);
  }
}
