package org.lowtide.core.internal.downloads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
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

  /** One cell in one pattern. */
  static final class Server {
    final int number;
    final List<Flow> flows = new ArrayList<>();

    /** The downloads that are linked to it, and the tick up to which its time is counted. */
    int downloads;

    long counted;
    private double price;
    private double announced;

    Server(int number) {
      this.number = number;
    }
  }

  private final Radiation radiation;
  private final ArrayDeque<Flow> disturbed = new ArrayDeque<>();

  Market(Radiation radiation) {
    this.radiation = radiation;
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
    for (int i = 0; i < flow.bids.length; i++) {
      Server server = flow.servers[i];
      server.price = Math.max(0, server.price - flow.bids[i]);
    }
    double level = flow.files.isEmpty() ? 0 : level(flow);
    flow.mbps = level == 0 ? 0 : 1 / level;
    for (int i = 0; i < flow.bids.length; i++) {
      Server server = flow.servers[i];
      flow.bids[i] = Math.max(0, level * mbps(flow, i) - server.price);
      server.price += flow.bids[i];
      if (Math.abs(server.price - server.announced) > TOLERANCE * server.price + ROUNDING) {
        server.announced = server.price;
        for (int j = 0; j < server.flows.size(); j++) {
          disturb(server.flows.get(j));
        }
      }
    }
  }

  /**
   * Returns the price of a Mbit/s on the links that a flow bids for, by water-filling: links that
   * already cost more drop out, until none does.
   */
  private double level(Flow flow) {
    double level = Double.POSITIVE_INFINITY;
    while (true) {
      double spent = flow.files.size();
      double mbps = 0;
      double dearest = 0;
      for (int i = 0; i < flow.bids.length; i++) {
        double own = mbps(flow, i);
        double price = flow.servers[i].price;
        if (price < level * own) {
          spent += price;
          mbps += own;
          dearest = Math.max(dearest, price / own);
        }
      }
      double next = spent / mbps;
      if (dearest < next || next >= level) {
        return next;
      }
      level = next;
    }
  }

  private double mbps(Flow flow, int place) {
    return Math.max(LEAST_MBPS, radiation.mbps(flow.links[place]));
  }
}
