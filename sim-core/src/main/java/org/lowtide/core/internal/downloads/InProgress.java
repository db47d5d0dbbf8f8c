package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.lowtide.core.internal.EventQueue;

/** The downloads that run on one wiring under one demand, and the events at which they end. */
final class InProgress {
  /** The clock's ticks in the mean gap between two arrivals. */
  static final long GAP = 1L << 30;

  /**
   * A file is refused if each of its servers has this many downloads. On one cell at a load of
   * 0.97, that befalls one file in 15,000.
   */
  private static final int MOST_DOWNLOADS = 200;

  /** The one event that is queued: a flow's oldest file may end. */
  enum Kind {
    FILE
  }

  /** A file that is yet to be delivered, in whole or in part. */
  record Unfinished(int point, double left, long deadline) {}

  /** The rows of the {@link Counts} that are being filled. */
  record Rows(double[] delivered, double[] lost, double[] running, double[] busy, double[] sent) {}

  private final Wiring wiring;
  private final EventQueue<Kind> queue;
  private final Radiation radiation;
  private final Market market;
  private final Market.Server[] servers;

  /** By point, a flow for each choice of links that it has made so far. */
  private final Flow[][] flowsAt;

  private final List<Flow> moved = new ArrayList<>();
  private final Consumer<Flow> mover = this::move;
  private final IntConsumer disturber = this::disturb;

  /** The share of a file that a Mbit/s delivers in one tick. */
  private final double filesPerMbps;

  private Rows rows;

  InProgress(Wiring wiring, EventQueue<Kind> queue, double totalMbps, Rows rows) {
    this.wiring = wiring;
    this.queue = queue;
    this.rows = rows;
    filesPerMbps = 1 / (totalMbps * GAP);
    radiation = new Radiation(wiring);
    market =
        new Market(
            radiation,
            Arrays.stream(wiring.linksOfPoint).mapToInt(own -> own.length).max().orElse(0));
    servers = wiring.servers.stream().map(Market.Server::new).toArray(Market.Server[]::new);
    flowsAt = new Flow[wiring.linksOfPoint.length][0];
  }

  /** Starts a download, or counts it as lost. It takes effect with the next {@link #reschedule}. */
  void start(Unfinished file) {
    int point = file.point;
    radiation.listen(wiring.linksOfPoint[point]);
    Flow flow = flowOn(point, chosenLinks(point));
    if (!hasRoom(flow)) {
      rows.lost[point] += file.left;
      ignoreIfIdle(point);
      return;
    }
    if (flow.files.isEmpty()) {
      flow.counted = queue.now();
      flow.progress = 0;
      market.enter(flow);
    }
    count(flow);
    flow.files.add(new Flow.File(flow.progress + file.left, file.deadline));
    link(flow, 1);
    disturb(point);
  }

  /** A terminal that cannot add up all carriers takes those that would give it most right now. */
  private int[] chosenLinks(int point) {
    int[] all = wiring.linksOfPoint[point];
    if (!wiring.network.terminalsChoose()) {
      return all;
    }
    double[] mbps = new double[wiring.network.carrierCount()];
    for (int i : all) {
      mbps[carrier(i)] +=
          Math.max(Double.MIN_NORMAL, radiation.mbps(i)) / (1 + server(i).downloads);
    }
    BitSet carriers = wiring.network.behaviour().terminalCarriers(mbps);
    return Arrays.stream(all).filter(i -> carriers.get(carrier(i))).toArray();
  }

  private Market.Server server(int link) {
    return servers[wiring.links[link].server().number];
  }

  private int carrier(int link) {
    return wiring.network.carrier(server(link).wired.cell);
  }

  private static boolean hasRoom(Flow flow) {
    for (Market.Server server : flow.servers) {
      if (server.downloads < MOST_DOWNLOADS) {
        return true;
      }
    }
    return false;
  }

  private Flow flowOn(int point, int[] links) {
    for (Flow flow : flowsAt[point]) {
      if (Arrays.equals(flow.links, links)) {
        return flow;
      }
    }
    Flow flow =
        new Flow(
            point,
            links,
            Arrays.stream(links).mapToObj(this::server).toArray(Market.Server[]::new));
    flowsAt[point] = Stream.concat(Stream.of(flowsAt[point]), Stream.of(flow)).toArray(Flow[]::new);
    return flow;
  }

  /** Adds one download to each of a flow's servers, or takes one away. */
  private void link(Flow flow, int change) {
    for (Market.Server server : flow.servers) {
      boolean switches = server.downloads == 0 || server.downloads + change == 0;
      if (switches) {
        count(server);
        radiation.send(server.wired, change > 0, disturber);
      }
      server.downloads += change;
    }
  }

  private void disturb(int point) {
    for (Flow flow : flowsAt[point]) {
      if (!flow.files.isEmpty()) {
        market.disturb(flow);
      }
    }
  }

  private void ignoreIfIdle(int point) {
    for (Flow flow : flowsAt[point]) {
      if (!flow.files.isEmpty()) {
        return;
      }
    }
    radiation.ignore(wiring.linksOfPoint[point]);
  }

  /** Shares the servers out anew, and sets the next event of each flow whose speed has moved. */
  void reschedule() {
    market.settle(mover);
    for (int i = 0; i < moved.size(); i++) {
      moved.get(i).moved = false;
      schedule(moved.get(i));
    }
    moved.clear();
  }

  private void move(Flow flow) {
    if (!flow.moved) {
      flow.moved = true;
      moved.add(flow);
      count(flow);
    }
  }

  /** An event that comes too early stays in the queue, and then sets the next. */
  private void schedule(Flow flow) {
    Flow.File oldest = flow.files.element();
    long ticks = (long) ((oldest.mark() - flow.progress) / (flow.mbps * filesPerMbps) + 1);
    long due = queue.now() + Math.max(0, Math.min(ticks, oldest.deadline() - queue.now()));
    if (due < flow.due) {
      flow.due = due;
      queue.schedule(due, Kind.FILE, () -> check(flow));
    }
  }

  private void check(Flow flow) {
    if (flow.due != queue.now()) {
      return;
    }
    flow.due = Long.MAX_VALUE;
    count(flow);
    Flow.File oldest = flow.files.element();
    if (oldest.mark() > flow.progress && oldest.deadline() > queue.now()) {
      schedule(flow);
      return;
    }
    rows.lost[flow.point] += Math.max(0, oldest.mark() - flow.progress);
    flow.files.remove();
    if (flow.files.isEmpty()) {
      market.leave(flow);
      ignoreIfIdle(flow.point);
    } else {
      market.disturb(flow);
    }
    link(flow, -1);
    reschedule();
  }

  /** Counts what a flow did since it was last counted. A bid is its link's part of the speed. */
  private void count(Flow flow) {
    long ticks = queue.now() - flow.counted;
    if (ticks > 0 && !flow.files.isEmpty()) {
      double each = ticks * flow.mbps * filesPerMbps;
      flow.counted = queue.now();
      flow.progress += each;
      rows.delivered[flow.point] += each * flow.files.size();
      rows.running[flow.point] += (double) ticks / GAP * flow.files.size();
      for (int i = 0; i < flow.bids.length; i++) {
        rows.sent[flow.servers[i].wired.cell] += each * flow.bids[i];
      }
    }
  }

  private void count(Market.Server server) {
    if (server.downloads > 0) {
      rows.busy[server.wired.cell] += server.wired.share * (queue.now() - server.counted) / GAP;
    }
    server.counted = queue.now();
  }

  /** Counts everything up to now, and goes on in other rows. */
  void countInto(Rows next) {
    for (Flow[] flows : flowsAt) {
      for (Flow flow : flows) {
        count(flow);
      }
    }
    Arrays.stream(servers).forEach(this::count);
    rows = next;
  }

  /** Stops all downloads, and returns them with the oldest first. */
  List<Unfinished> stop() {
    countInto(rows);
    List<Unfinished> left = new ArrayList<>();
    for (int k : wiring.network.pointOrder().all()) {
      for (Flow flow : flowsAt[k]) {
        flow.due = Long.MAX_VALUE;
        flow.files.forEach(
            file ->
                left.add(
                    new Unfinished(k, Math.max(0, file.mark() - flow.progress), file.deadline())));
      }
    }
    left.sort(Comparator.comparingLong(Unfinished::deadline));
    return left;
  }
}
