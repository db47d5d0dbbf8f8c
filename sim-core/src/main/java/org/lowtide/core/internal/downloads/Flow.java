package org.lowtide.core.internal.downloads;

import java.util.ArrayDeque;

/**
 * The downloads of one point that use the same links. Files are of one size and run at one speed,
 * so the oldest ends first.
 */
final class Flow {
  /**
   * A file in progress.
   *
   * @param mark the flow's {@link #progress} at which it is complete
   * @param deadline the tick at which it is given up
   */
  record File(double mark, long deadline) {}

  final int point;
  final int[] links;

  /** By place in {@link #links}: the server, and what the flow bids for it. */
  final Market.Server[] servers;

  final double[] bids;
  final ArrayDeque<File> files = new ArrayDeque<>(2);

  /** The speed of each file, and the part of a file that one running all along would have got. */
  double mbps;

  double progress;

  /** The tick up to which the flow is counted, and that of its next event. */
  long counted;

  long due = Long.MAX_VALUE;

  /** Whether it has yet to bid again, and whether its next event has yet to be set. */
  boolean disturbed;

  boolean moved;

  Flow(int point, int[] links, Market.Server[] servers) {
    this.point = point;
    this.links = links;
    this.servers = servers;
    bids = new double[links.length];
  }
}
