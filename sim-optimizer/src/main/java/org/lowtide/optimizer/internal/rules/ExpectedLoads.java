package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.response.CarrierSplit;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/** The loads to expect as cells are toggled: the measured ones, plus the traffic that moves. */
final class ExpectedLoads {
  /**
   * All points are rated anew once this share of the cells has changed. Less is slower, and truer.
   */
  private static final double STALE_SHARE = 0.04;

  /** A cell that measured this load was full, so its load says nothing of its demand. */
  private static final double SATURATED = 0.99;

  private final RadioNetwork network;
  private final double[] demandMbps;
  private final UncoordinatedResponse now;
  private final UncoordinatedResponse after;

  /** By cell, measured less modelled load. */
  private final double[] offset;

  private int changes;

  /** The measured loads are those of this awake set; NaN where there is none. */
  ExpectedLoads(RadioNetwork network, BitSet awake, double[] demandMbps, double[] measuredLoad) {
    this.network = network;
    this.demandMbps = demandMbps;
    now = UncoordinatedResponse.to(network, awake, demandMbps);
    after = UncoordinatedResponse.of(network);
    offset =
        Vectors.of(
            network.cellCount(),
            b ->
                awake.get(b) && measuredLoad[b] < SATURATED
                    ? measuredLoad[b] - now.offeredLoad(b)
                    : 0);
  }

  BitSet awake() {
    return now.awake();
  }

  double of(int cell) {
    return now.offeredLoad(cell) + offset[cell];
  }

  /** Returns the sum of the rough rates that an awake cell gives its points. */
  double offersMbps(int cell) {
    Channel channel = network.channel(network.carrier(cell));
    return Arrays.stream(network.listeners(new int[] {cell}))
        .filter(k -> now.isAttached(k, cell))
        .mapToDouble(k -> channel.roughMbps(k, cell, now.sinr(k, cell)))
        .sum();
  }

  /** Returns whether a point has demand, and no cell that can serve it. */
  boolean isStranded(int point) {
    return Double.isInfinite(now.need(point));
  }

  void toggle(int cell) {
    now.toggle(cell);
    if (++changes > STALE_SHARE * now.awake().cardinality()) {
      changes = 0;
      now.carry(demandMbps, Response.EXACTLY);
    }
  }

  /**
   * Returns the load that a sleeping cell would take off a busy one: whole points, or a part of
   * each.
   */
  double takenBy(int sleeper, int busy) {
    int carrier = network.carrier(sleeper);
    double taken = 0;
    for (int k : network.listeners(new int[] {sleeper})) {
      if (now.carries(k, busy) && !isStranded(k) && now.attracts(k, sleeper) && now.need(k) > 0) {
        double mbps = network.channel(carrier).roughMbps(k, sleeper, now.sinr(k, sleeper));
        double part =
            carrier == network.carrier(busy) ? 1 : CarrierSplit.partOf(mbps, now.sharedMbps(k));
        taken += part * now.need(k);
      }
    }
    return taken;
  }

  /** Returns whether a cell's sleep strands no point, and pushes no other cell past a load. */
  boolean fitsWithout(int cell, double limit) {
    after.copyFrom(now);
    after.toggle(cell);
    boolean strands =
        Arrays.stream(network.listeners(new int[] {cell}))
            .anyMatch(k -> now.carries(k, cell) && Double.isInfinite(after.need(k)));
    IntPredicate gains = b -> after.offeredLoad(b) > now.offeredLoad(b) + Response.EXACTLY;
    return !strands
        && awake().stream().filter(gains).allMatch(b -> after.offeredLoad(b) + offset[b] <= limit);
  }
}
