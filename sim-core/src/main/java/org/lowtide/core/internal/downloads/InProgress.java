package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lowtide.core.internal.EventQueue;
import org.lowtide.core.internal.network.Behaviour;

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
  private final List<List<Flow>> flowsAt;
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
    market = new Market(radiation);
    servers = new Market.Server[wiring.servers.length];
    Arrays.setAll(servers, Market.Server::new);
    flowsAt =
        IntStream.range(0, wiring.linksOfPoint.length)
            .<List<Flow>>mapToObj(k -> new ArrayList<>())
            .toList();
  }

  /** Starts a download, or counts it as lost. It takes effect with the next {@link #reschedule}. */
  void start(Unfinished file) {
    int point = file.point;
    radiation.listen(point);
    int[] links = chosenLinks(point);
    if (!hasRoom(links)) {
      rows.lost[point] += file.left;
      ignoreIfIdle(point);
      return;
    }
    Flow flow = flowOn(point, links);
    count(flow);
    flow.files.add(new Flow.File(flow.progress + file.left, file.deadline));
    link(flow, 1);
    disturb(point);
  }

  /** A terminal that cannot add up all carriers takes those that would give it most right now. */
  private int[] chosenLinks(int point) {
    Behaviour behaviour = wiring.network.behaviour();
    int[] all = wiring.linksOfPoint[point];
    if (behaviour.terminalCarriers() >= wiring.awakeOn.length) {
      return all;
    }
    double[] mbps = new double[wiring.awakeOn.length];
    for (int i : all) {
      Wiring.Link link = wiring.links[i];
      mbps[link.band().carrier()] +=
          Math.max(Double.MIN_NORMAL, radiation.mbps(i)) / (1 + servers[link.server()].downloads);
    }
    BitSet carriers = behaviour.terminalCarriers(mbps);
    return Arrays.stream(all).filter(i -> carriers.get(wiring.links[i].band().carrier())).toArray();
  }

  private boolean hasRoom(int[] links) {
    for (int link : links) {
      if (servers[wiring.links[link].server()].downloads < MOST_DOWNLOADS) {
        return true;
      }
    }
    return false;
  }

  private Flow flowOn(int point, int[] links) {
    for (Flow flow : flowsAt.get(point)) {
      if (Arrays.equals(flow.links, links)) {
        return flow;
      }
    }
    Market.Server[] own = new Market.Server[links.length];
    Flow flow = new Flow(point, links, own, queue.now());
    for (int i = 0; i < own.length; i++) {
      own[i] = servers[wiring.links[links[i]].server()];
      own[i].flows.add(flow);
    }
    flowsAt.get(point).add(flow);
    return flow;
  }

  /** Adds one download to each of a flow's servers, or takes one away. */
  private void link(Flow flow, int change) {
    for (Market.Server server : flow.servers) {
      boolean switches = server.downloads == 0 || server.downloads + change == 0;
      if (switches) {
        count(server);
        radiation.send(server.number, change > 0, disturber);
      }
      server.downloads += change;
    }
  }

  private void disturb(int point) {
    List<Flow> flows = flowsAt.get(point);
    for (int i = 0; i < flows.size(); i++) {
      market.disturb(flows.get(i));
    }
  }

  private void ignoreIfIdle(int point) {
    if (flowsAt.get(point).isEmpty()) {
      radiation.ignore(point);
    }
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
    Flow.File oldest = flow.files.peek();
    if (oldest != null) {
      double ticks = Math.max(0, oldest.mark() - flow.progress) / (flow.mbps * filesPerMbps);
      long due =
          queue.now() + (long) Math.min(ticks + 1, Math.max(0, oldest.deadline() - queue.now()));
      if (due < flow.due) {
        flow.due = due;
        queue.schedule(due, Kind.FILE, () -> check(flow));
      }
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
      for (Market.Server server : flow.servers) {
        server.flows.remove(flow);
      }
      flowsAt.get(flow.point).remove(flow);
      ignoreIfIdle(flow.point);
    }
    market.disturb(flow);
    link(flow, -1);
    reschedule();
  }

  /** Counts what a flow did since it was last counted. A bid is its link's part of the speed. */
  private void count(Flow flow) {
    long ticks = queue.now() - flow.counted;
    if (ticks > 0) {
      double each = ticks * flow.mbps * filesPerMbps;
      flow.counted = queue.now();
      flow.progress += each;
      rows.delivered[flow.point] += each * flow.files.size();
      rows.running[flow.point] += (double) ticks / GAP * flow.files.size();
      for (int i = 0; i < flow.bids.length; i++) {
        rows.sent[wiring.links[flow.links[i]].cell()] += each * flow.bids[i];
      }
    }
  }

  private void count(Market.Server server) {
    if (server.downloads > 0) {
      Wiring.Link own = wiring.servers[server.number];
      rows.busy[own.cell()] += own.band().share() * (queue.now() - server.counted) / GAP;
    }
    server.counted = queue.now();
  }

  /** Counts everything up to now, and goes on in other rows. */
  void countInto(Rows next) {
    flowsAt.forEach(flows -> flows.forEach(this::count));
    Arrays.stream(servers).forEach(this::count);
    rows = next;
  }

  /** Stops all downloads, and returns them with the oldest first. */
  List<Unfinished> stop() {
    countInto(rows);
    List<Unfinished> left = new ArrayList<>();
    for (int k : wiring.network.pointOrder().all()) {
      for (Flow flow : flowsAt.get(k)) {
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
