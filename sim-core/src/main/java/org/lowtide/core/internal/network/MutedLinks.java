package org.lowtide.core.internal.network;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.Rates;

/** The cells that can mute, and the links that they have while they are muted. Thread-safe. */
public final class MutedLinks {
  /** Cells of one kind share a channel. */
  private record Kind(int carrier, double signalRatio, double layersRatio) {}

  private final RadioNetwork network;
  private final Reach reach;
  private final BitSet able;
  private final BitSet free;
  private final double[] signalRatio;
  private final Map<Kind, Channel> byKind = new ConcurrentHashMap<>();

  /** Filled on demand. A race only looks the same entry up twice. */
  private final AtomicReferenceArray<Channel> byCell;

  MutedLinks(RadioNetwork network, Reach reach) {
    this.network = network;
    this.reach = reach;
    able = Sets.where(network.cellCount(), b -> network.cells().get(b).muting().isPresent());
    free = Sets.where(able.length(), network::canMute);
    signalRatio = Vectors.of(able.length(), b -> able.get(b) ? of(b).signalRatio() : 1);
    byCell = new AtomicReferenceArray<>(able.length());
  }

  /** Returns the cells that have a muted state. The set is not to be changed. */
  public BitSet able() {
    return able;
  }

  /** Returns those of them that a strategy may mute. */
  public BitSet free() {
    return free;
  }

  /** Returns the muting of a cell that has one. */
  public Muting of(int cell) {
    return network.cells().get(cell).muting().orElseThrow();
  }

  /** Returns what is left of a cell's signal while these cells are muted. */
  public double signalRatio(int cell, BitSet muted) {
    return muted.get(cell) ? signalRatio[cell] : 1;
  }

  /**
   * Returns about what muting leaves of a cell's capacity: as it was learnt, or else as it is
   * assumed.
   */
  public double capacityRatio(int cell) {
    return reach instanceof Reach.Measured own
        ? own.learnt().mutedRatio()[cell]
        : of(cell).capacityRatio();
  }

  /** Returns the same rates, were these cells muted. */
  public Rates apply(Rates rates, BitSet muted) {
    return muted.isEmpty()
        ? rates
        : rates.muted(
            network.cellCount(), b -> signalRatio(b, muted), b -> muted.get(b) ? channel(b) : null);
  }

  /** Returns a cell's channel while these cells are muted. */
  public Channel channel(int cell, BitSet muted) {
    return muted.get(cell) ? channel(cell) : network.channel(network.carrier(cell));
  }

  private Channel channel(int cell) {
    Channel known = byCell.get(cell);
    if (known == null) {
      known =
          byKind.computeIfAbsent(
              new Kind(network.carrier(cell), signalRatio[cell], of(cell).layersRatio()),
              kind ->
                  reach.mutedChannel(
                      network.carriers().get(kind.carrier).link().withLayers(kind.layersRatio),
                      network.cellsOn(kind.carrier),
                      kind.signalRatio));
      byCell.set(cell, known);
    }
    return known;
  }
}
