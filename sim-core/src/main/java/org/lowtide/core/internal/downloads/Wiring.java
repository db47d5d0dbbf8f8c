package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.response.Pairing;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.state.CellStates;

/**
 * One state of a network, as downloads see it: the links that have a rate, and their servers. A
 * server is one cell in one pattern. Immutable, so all lanes share it.
 */
final class Wiring {
  /** A link follows this many of its strongest interferers as they start and stop. */
  private static final int NEAR = 12;

  /** It does not follow one that adds less than this share to what it hears in an idle network. */
  private static final double FAINT = 0.02;

  /**
   * A link that has a rate while the network is idle.
   *
   * @param channel what rates it
   * @param quietMbps that rate, over the server's part of the band
   */
  record Link(
      int point, int cell, Pairing.Band band, int server, Channel channel, double quietMbps) {}

  final RadioNetwork network;
  final Link[] links;
  final int[][] linksOfPoint;

  /** By server: one of its links, and the links that follow its interference. */
  final Link[] servers;

  final int[][] followers;

  /** By carrier, the cells that are awake. */
  final int[][] awakeOn;

  private final CellStates cells;

  /** By pattern, then cell: the share of its unmuted power that it radiates without a download. */
  private final List<double[]> quiet = new ArrayList<>();

  Wiring(Response response) {
    network = response.network();
    cells = response.states();
    awakeOn = new int[network.carrierCount()][];
    Arrays.setAll(awakeOn, c -> network.cellsOn(c, cells.awake()));
    response.bands().forEach(band -> quiet.add(quiet(band)));
    List<Link> usable = new ArrayList<>();
    List<Link> firsts = new ArrayList<>();
    LongIntHashMap numbers = new LongIntHashMap();
    for (Pairing pair : response.pairings()) {
      Pairing.Band band = pair.pattern();
      Channel channel = network.muting().channel(pair.cell(), cells.muted());
      double mbps =
          channel.linkMbps(
              pair.point(),
              pair.cell(),
              awakeOn[band.carrier()],
              quiet.get(band.number()),
              channel.newState());
      if (Rates.usable(mbps) > 0) {
        int server = numbers.getIfAbsentPut(key(band, pair.cell()), numbers.size());
        usable.add(new Link(pair.point(), pair.cell(), band, server, channel, band.share() * mbps));
        if (server == firsts.size()) {
          firsts.add(usable.get(usable.size() - 1));
        }
      }
    }
    links = usable.toArray(Link[]::new);
    servers = firsts.toArray(Link[]::new);
    linksOfPoint =
        Vectors.groups(Vectors.indices(links.length), network.pointCount(), i -> links[i].point);
    followers = followers(numbers);
  }

  private long key(Pairing.Band band, int cell) {
    return (long) band.number() * network.cellCount() + cell;
  }

  /** Returns whether a cell radiates more while it has a download. */
  boolean isCoupled() {
    return network.behaviour().loadCoupled();
  }

  /** Returns the share of its unmuted power that a cell radiates while it sends. */
  double sending(int cell) {
    return network.muting().signalRatio(cell, cells.muted());
  }

  private double[] quiet(Pairing.Band band) {
    double[] level = new double[network.cellCount()];
    for (int b : awakeOn[band.carrier()]) {
      level[b] = sending(b) * (band.cells().get(b) && !isCoupled() ? 1 : network.idleRadiation(b));
    }
    return level;
  }

  /** Returns a copy of what each cell radiates in each pattern of an idle network. */
  double[][] quiet() {
    return quiet.stream().map(double[]::clone).toArray(double[][]::new);
  }

  double quiet(int server) {
    return quiet.get(servers[server].band.number())[servers[server].cell];
  }

  private int[][] followers(LongIntHashMap serverNumbers) {
    IntArrayList[] lists = new IntArrayList[servers.length];
    Arrays.setAll(lists, server -> new IntArrayList());
    for (int i = 0; isCoupled() && i < links.length; i++) {
      for (int b : near(links[i], serverNumbers)) {
        lists[serverNumbers.get(key(links[i].band, b))].add(i);
      }
    }
    return Arrays.stream(lists).map(IntArrayList::toArray).toArray(int[][]::new);
  }

  private int[] near(Link link, LongIntHashMap serverNumbers) {
    int[] heard = network.audible(link.point, awakeOn[link.band.carrier()], link.band.cells());
    double[] level = quiet.get(link.band.number());
    double floor = 1;
    for (int b : heard) {
      floor += b == link.cell ? 0 : level[b] * network.snr(link.point, b);
    }
    double least = FAINT * floor;
    return Vectors.best(
        heard,
        NEAR,
        b -> {
          double rise = (sending(b) - level[b]) * network.snr(link.point, b);
          return rise > least && b != link.cell && serverNumbers.containsKey(key(link.band, b))
              ? rise
              : 0;
        });
  }
}
