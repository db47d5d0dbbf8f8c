package org.lowtide.core.internal.downloads;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Shares the servers proportionally fairly over the downloads' total speeds.
 *
 * <p>That share is the equilibrium of a market in which each download has one unit to spend
 * (Eisenberg and Gale, 1959). A server's price is the sum of its bids, and a bid buys its part of
 * that price. One flow at a time moves its bids to where they buy most. Each such move lowers
 * Shmyrev's convex function, whose minimum is the equilibrium. Only flows whose prices or rates
 * have moved bid again.
 */
final class Market {
  /** A server's flows bid again once its price has moved by this share. */
  private static final double TOLERANCE = 0.01;

  /** A smaller move of a price is rounding. */
  private static final double ROUNDING = 1e-9;

  /** A jammed link keeps this rate, so that a flow always has somewhere to bid. */
  private static final double LEAST_MBPS = 1e-12;

  /** A server as it stands in one lane. */
  static final class Server {
    final Wiring.Server wired;
    private Flow[] flows = new Flow[2];
    private int flowCount;

    /** The downloads that are linked to it, and the tick up to which its time is counted. */
    int downloads;

    long counted;
    private double price;
    private double announced;

    Server(Wiring.Server wired) {
      this.wired = wired;
    }

    private void add(Flow flow) {
      flows = flowCount < flows.length ? flows : Arrays.copyOf(flows, 2 * flowCount);
      flows[flowCount++] = flow;
    }

    @SuppressWarnings("ReferenceEquality") // A flow is no value.
    private void remove(Flow flow) {
      int place = 0;
      while (flows[place] != flow) {
        place++;
      }
      flows[place] = flows[--flowCount];
    }
  }

  private final Radiation radiation;
  private final ArrayDeque<Flow> disturbed = new ArrayDeque<>();

  /** The rates of the links of the flow that is bidding. */
  private final double[] mbps;

  Market(Radiation radiation, int mostLinks) {
    this.radiation = radiation;
    mbps = new double[mostLinks];
  }

  /** Lets in a flow that has got its first download. */
  void enter(Flow flow) {
    for (Server server : flow.servers) {
      server.add(flow);
    }
  }

  /** Takes back the bids of a flow whose last download has ended. */
  void leave(Flow flow) {
    for (int i = 0; i < flow.bids.length; i++) {
      Server server = flow.servers[i];
      server.remove(flow);
      server.price = server.flowCount == 0 ? 0 : server.price - flow.bids[i];
      flow.bids[i] = 0;
      announce(server, 0);
    }
  }

  /** Notes that a flow's downloads or rates have changed. */
  void disturb(Flow flow) {
    if (!flow.disturbed) {
      flow.disturbed = true;
      disturbed.add(flow);
    }
  }

  /** Finds the equilibrium, and hands over each flow just before its bids and speed change. */
  void settle(Consumer<Flow> changing) {
    for (Flow flow = disturbed.poll(); flow != null; flow = disturbed.poll()) {
      changing.accept(flow);
      bid(flow);
      flow.disturbed = false;
    }
  }

  private void bid(Flow flow) {
    Server[] servers = flow.servers;
    double[] bids = flow.bids;
    double spent = flow.files.size();
    double allMbps = 0;
    for (int i = 0; i < bids.length; i++) {
      servers[i].price -= bids[i];
      mbps[i] = radiation.mbps(flow.links[i]) + LEAST_MBPS;
      spent += servers[i].price;
      allMbps += mbps[i];
    }
    double level = level(flow, spent / allMbps);
    flow.mbps = 1 / level;
    for (int i = 0; i < bids.length; i++) {
      double bid = level * mbps[i] - servers[i].price;
      bids[i] = bid > 0 ? bid : 0;
      servers[i].price += bids[i];
      announce(servers[i], 1);
    }
  }

  /** Has a server's flows bid again if its price has moved, unless {@code knowing} are all. */
  private void announce(Server server, int knowing) {
    if (server.flowCount == knowing) {
      server.announced = server.price;
    } else if (Math.abs(server.price - server.announced) > TOLERANCE * server.price + ROUNDING) {
      server.announced = server.price;
      for (int j = 0; j < server.flowCount; j++) {
        disturb(server.flows[j]);
      }
    }
  }

  /**
   * Returns the price of a Mbit/s on the links that a flow bids for, by water-filling: links that
   * already cost more drop out, until none does.
   */
  private double level(Flow flow, double ofAll) {
    double level = ofAll;
    int kept = flow.bids.length;
    while (true) {
      double spent = flow.files.size();
      double keptMbps = 0;
      int count = 0;
      for (int i = 0; i < flow.bids.length; i++) {
        double price = flow.servers[i].price;
        if (price < level * mbps[i]) {
          spent += price;
          keptMbps += mbps[i];
          count++;
        }
      }
      if (count >= kept) {
        return level;
      }
      kept = count;
      level = spent / keptMbps;
    }
  }
}
