package org.lowtide.core.internal.rate;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rate model: what a cell gives a point over the whole band, given who transmits and how much.
 * Planning, validation and replay all ask it. Rates are computed on demand. Not thread-safe.
 */
public final class Rates {
  /** Rates below one bit per second count as zero: the link is out of reach. */
  public static final double LEAST_MBPS = 1e-6;

  private final Channel channel;
  private final int[] radiating;
  private final double @Nullable [] activity;
  private final double[] scratch;
  private @Nullable IntFunction<@Nullable Channel> lowerChannel;
  private double[] @Nullable [] kept = new double[0][];
  private int scratchPoint = -1;
  private LastRates.@Nullable Link[] known = new LastRates.Link[0];

  /**
   * Takes over both arrays.
   *
   * @param radiating the cells that are heard
   * @param activity the share of its power that each radiates, indexed by cell; null for all of it
   */
  public Rates(Channel channel, int[] radiating, double @Nullable [] activity) {
    this.channel = channel;
    this.radiating = radiating;
    this.activity = activity;
    scratch = channel.newState();
  }

  /** Returns the rate, or zero if it is too small to use. */
  public static double usable(double rateMbps) {
    return rateMbps < LEAST_MBPS ? 0 : rateMbps;
  }

  /** Keeps what every point hears, which pays when points are asked for in no order. */
  public Rates cached(int points) {
    kept = new double[points][];
    known = new LastRates.Link[0];
    return this;
  }

  /**
   * Returns the same with some cells in lower modes.
   *
   * @param signalRatio what is left of each cell's signal
   * @param channels the channel of each such cell, and null for the others
   */
  public Rates lowered(
      int cells, IntToDoubleFunction signalRatio, IntFunction<@Nullable Channel> channels) {
    double[] weaker = new double[cells];
    for (int b : radiating) {
      weaker[b] = signalRatio.applyAsDouble(b) * (activity == null ? 1 : activity[b]);
    }
    Rates lowered = new Rates(channel, radiating, weaker);
    lowered.lowerChannel = channels;
    return lowered;
  }

  Rates remembering(LastRates.@Nullable Link[] byPoint) {
    known = byPoint;
    return this;
  }

  /** Returns r of equation (3) for a radiating cell, which sends at full power while it serves. */
  public double mbps(int point, int cell) {
    if (known.length == 0) {
      return computed(point, cell);
    }
    LastRates.Link link = known[point];
    if (link == null || link.cell() != cell) {
      link = new LastRates.Link(cell, computed(point, cell));
      known[point] = link;
    }
    return link.mbps();
  }

  private double computed(int point, int cell) {
    Channel own = lowerChannel == null ? null : lowerChannel.apply(cell);
    if (own != null && activity != null) {
      // Fewer layers leave a link's least SINR as it is, so its states have the same size.
      scratchPoint = -1;
      return own.linkMbps(point, cell, radiating, activity, scratch);
    }
    if (activity == null || activity[cell] == 1) {
      return channel.rateMbps(point, cell, heardAt(point));
    }
    scratchPoint = -1;
    return channel.linkMbps(point, cell, radiating, activity, scratch);
  }

  private double[] heardAt(int point) {
    if (kept.length == 0) {
      if (scratchPoint != point) {
        channel.listen(point, radiating, activity, scratch);
        scratchPoint = point;
      }
      return scratch;
    }
    double[] state = kept[point];
    if (state == null) {
      state = channel.newState();
      channel.listen(point, radiating, activity, state);
      kept[point] = state;
    }
    return state;
  }
}
