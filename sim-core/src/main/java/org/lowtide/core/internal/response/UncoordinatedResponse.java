package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The response of a network that is told which cells are awake, and nothing else. Every awake cell
 * uses its whole band, and points pick their own cells.
 */
public final class UncoordinatedResponse extends Response {
  private final Attachments attachments;
  private final CarrierSplit split;
  private final BitSet awake = new BitSet();

  private UncoordinatedResponse(Links links, Attachments attachments, CarrierSplit split) {
    super(
        links,
        links.network.measured().<Split>map(own -> new SectorSplit(links, own)).orElse(split),
        Downloads::new);
    this.attachments = attachments;
    this.split = split;
  }

  /** Returns a network with every cell asleep. */
  public static UncoordinatedResponse of(RadioNetwork network) {
    return of(network, carrier -> new TrueRates(network, carrier));
  }

  /** The same with other rates on each carrier, for a search that screens sets by estimates. */
  public static UncoordinatedResponse of(RadioNetwork network, IntFunction<LoadedRates> rates) {
    int points = network.pointCount();
    int count = network.carrierCount() * points;
    Links links =
        new Links(
            network,
            IntStream.range(0, network.carrierCount())
                .mapToObj(c -> new Links.Part(c, 1, new BitSet(), rates.apply(c)))
                .toList(),
            IntStream.range(0, count).map(link -> link / points).toArray(),
            IntStream.range(0, count).map(link -> network.pointOrder().at(link % points)).toArray(),
            IntStream.range(0, count).map(link -> -1).toArray());
    Attachments attachments = new Attachments(links);
    return new UncoordinatedResponse(links, attachments, new CarrierSplit(links, attachments));
  }

  /** Returns the settled response of an awake set to a demand, at true rates. */
  public static UncoordinatedResponse to(RadioNetwork network, BitSet awake, double[] demandMbps) {
    return to(network, CellStates.of(awake), demandMbps);
  }

  /** The same, with each one's mode. */
  public static UncoordinatedResponse to(
      RadioNetwork network, CellStates cells, double[] demandMbps) {
    UncoordinatedResponse response = of(network);
    response.switchTo(cells);
    response.carry(demandMbps, EXACTLY);
    return response;
  }

  /** Takes on another's cells, demand and interference. The loads follow with the next change. */
  public void copyFrom(UncoordinatedResponse other) {
    links.copyFrom(other.links);
    attachments.copyFrom(other.attachments);
    demandMbps = other.demandMbps;
    awake.clear();
    awake.or(other.awake);
  }

  @Override
  public BitSet awake() {
    return Sets.copy(awake);
  }

  /** Makes these cells fully awake, and all others sleep. */
  public void switchTo(BitSet wanted) {
    switchTo(CellStates.of(wanted));
  }

  /**
   * Takes the cells to these states. Those that stay as they are keep their activity, as a start
   * for {@link #settle}.
   */
  public void switchTo(CellStates wanted) {
    BitSet changing =
        Sets.union(
            Sets.differing(links.modes.lower(), wanted.lower()), links.modes.changedOnAir(wanted));
    if (!changing.isEmpty()) {
      // A cell changes its signal off the air, so that all that follows it is kept right.
      wakeJust(Sets.minus(awake, changing));
      links.modes = wanted;
      Arrays.stream(links.parts).forEach(part -> part.rates().setModes(wanted));
    }
    wakeJust(wanted.awake());
  }

  private void wakeJust(BitSet wanted) {
    BitSet changed = awake();
    changed.xor(wanted);
    awake.xor(changed);
    for (int c = 0; c < links.parts.length; c++) {
      int[] switched = network().cellsOn(c, changed);
      for (int b : switched) {
        links.parts[c].cells().flip(b);
        links.setActivity(c, b, awake.get(b) ? links.activity(c, 0) : 0);
      }
    }
    if (!changed.isEmpty()) {
      attachments.follow(changed);
    }
  }

  /**
   * Wakes a cell or puts it to sleep, as a quick guess: only the links that move are rated anew.
   */
  public void toggle(int cell) {
    BitSet wanted = awake();
    wanted.flip(cell);
    switchTo(states().withAwake(wanted));
    scheduler.carry(demandMbps);
  }

  @Override
  void startAfresh() {
    for (int b = awake.nextSetBit(0); b >= 0; b = awake.nextSetBit(b + 1)) {
      int carrier = network().carrier(b);
      links.setActivity(carrier, b, links.activity(carrier, 0));
    }
  }

  /**
   * Returns whether the loads since {@link #carry} are certain to be no higher than the settled
   * ones.
   */
  public boolean isRising() {
    return !scheduler.overflowed && !network().terminalsChoose();
  }

  /** Returns the share of its power that a cell radiates. */
  public double activity(int cell) {
    return links.parts[network().carrier(cell)].rates().activity(cell);
  }

  /**
   * Returns the share of its band that is asked of a cell before any overflow. It may exceed one.
   */
  public double offeredLoad(int cell) {
    return scheduler.offered[network().carrier(cell)][cell];
  }

  /** Returns what a point gets from the whole bands of the cells that share its traffic. */
  public double sharedMbps(int point) {
    return split.sharedMbps(point);
  }

  /** Returns the share of each such band that the point needs; infinite if they give it no rate. */
  public double need(int point) {
    return demandMbps[point] == 0 ? 0 : CarrierSplit.need(demandMbps[point], sharedMbps(point));
  }

  /** Returns the point's own cell on a carrier, or -1. */
  public int cell(int point, int carrier) {
    return links.cell[links.ofPoint[point][carrier]];
  }

  /** Returns whether the cell is the point's own on its carrier. */
  public boolean isAttached(int point, int cell) {
    return links.cell[link(point, cell)] == cell;
  }

  /** Returns the rate that a point gets from the whole band of one of its own cells. */
  public double rateMbps(int point, int cell) {
    return links.rateMbps(link(point, cell));
  }

  /** Returns whether the cell also shares the point's traffic. */
  public boolean carries(int point, int cell) {
    return isAttached(point, cell) && attachments.shares(link(point, cell));
  }

  /** Returns whether a sleeping cell would become the point's own by waking. */
  public boolean attracts(int point, int sleeper) {
    return network()
            .association()
            .better(point, sleeper, links.cell[link(point, sleeper)], links.modes)
        == sleeper;
  }

  /** Returns the point's mean SINR from a cell while that and all awake cells transmit. */
  public double sinr(int point, int cell) {
    return attachments.sinr(point, cell);
  }

  private int link(int point, int cell) {
    return links.ofPoint[point][network().carrier(cell)];
  }
}
