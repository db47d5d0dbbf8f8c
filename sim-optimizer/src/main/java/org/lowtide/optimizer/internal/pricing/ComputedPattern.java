package org.lowtide.optimizer.internal.pricing;

import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;

/** A pattern whose rates come straight from the channel, counting every cell that transmits. */
public final class ComputedPattern implements PatternRates {
  private final Channel channel;
  private final int[] cells;
  private final double[] @Nullable [] states;

  public ComputedPattern(RadioNetwork network, int[] cells) {
    channel = network.channel();
    this.cells = cells;
    states = new double[network.pointCount()][];
  }

  @Override
  public int[] cells() {
    return cells;
  }

  @Override
  public double rateMbps(int point, int cell) {
    double[] state = states[point];
    if (state == null) {
      state = channel.newState();
      channel.listen(point, cells, state);
      states[point] = state;
    }
    return PatternRates.usable(channel.rateMbps(point, cell, state));
  }
}
