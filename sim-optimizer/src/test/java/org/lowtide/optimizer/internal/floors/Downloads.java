package org.lowtide.optimizer.internal.floors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/**
 * A flow-by-flow simulation of a plan at full interference, on one carrier. Files of exponential
 * size arrive at each point as a Poisson process. A download runs in all patterns at once, in each
 * on one of the point's own cells, and a cell shares its pattern equally among its downloads.
 */
final class Downloads {
  /** A queue this long never drains, and each of its events would take ever longer. */
  private static final int MOST_RUNNING = 500;

  /** One cell in one pattern. */
  private static final class Server {
    final int cell;
    final double share;
    int downloads;

    Server(int cell, double share) {
      this.cell = cell;
      this.share = share;
    }
  }

  /** A point's way to a server, with its speed if it is alone there. */
  private record Route(Server server, double mbps) {}

  private static final class Download {
    final int point;
    final List<Route> routes;
    double leftMbit;
    double mbps;

    Download(int point, List<Route> routes, double mbit) {
      this.point = point;
      this.routes = routes;
      leftMbit = mbit;
    }
  }

  /** By point, then by each pattern that reaches it: the routes to choose from. */
  private final List<List<List<Route>>> choices = new ArrayList<>();

  private final List<Server> servers = new ArrayList<>();
  private final List<Download> running = new ArrayList<>();
  private final double[] demandMbps;
  private final double[] deliveredMbit;
  private final double[] downloadSeconds;
  private final double[] busySeconds;
  private double seconds;

  Downloads(RadioNetwork network, Plan plan, double[] demandMbps) {
    this.demandMbps = demandMbps;
    deliveredMbit = new double[demandMbps.length];
    downloadSeconds = new double[demandMbps.length];
    busySeconds = new double[network.cellCount()];
    boolean[][] serves = new boolean[demandMbps.length][network.cellCount()];
    plan.patterns()
        .forEach(
            pattern -> pattern.links().forEach(link -> serves[link.point()][link.cell()] = true));
    IntStream.range(0, demandMbps.length).forEach(k -> choices.add(new ArrayList<>()));
    for (Plan.Pattern pattern : plan.patterns()) {
      addPattern(pattern, network.rates().besideIdle(pattern.cells(), plan.awake()), serves);
    }
  }

  private void addPattern(Plan.Pattern pattern, Rates rates, boolean[][] serves) {
    List<Server> own =
        Arrays.stream(pattern.cells()).mapToObj(b -> new Server(b, pattern.share())).toList();
    servers.addAll(own);
    for (int k = 0; k < demandMbps.length; k++) {
      int point = k;
      List<Route> routes =
          own.stream()
              .filter(server -> serves[point][server.cell])
              .map(server -> new Route(server, server.share * rates.mbps(point, server.cell)))
              .filter(route -> route.mbps > 0)
              .toList();
      if (!routes.isEmpty()) {
        choices.get(k).add(routes);
      }
    }
  }

  /** Runs until this many files have arrived. A file holds 1 Mbit on average. */
  Downloads run(int files, Random random) {
    double filesPerSecond = Vectors.sum(demandMbps);
    for (int file = 0; file < files; file++) {
      for (double wait = random.nextExponential() / filesPerSecond; wait > 0; ) {
        wait -= advance(wait);
      }
      start(pick(random.nextDouble() * filesPerSecond), random.nextExponential());
      assertThat(running.size()).as("downloads that pile up").isLessThan(MOST_RUNNING);
    }
    return this;
  }

  private int pick(double draw) {
    int point = 0;
    for (double sum = demandMbps[0]; sum < draw && point + 1 < demandMbps.length; ) {
      sum += demandMbps[++point];
    }
    return point;
  }

  /** In each pattern, a new download takes the cell that offers it most at that moment. */
  private void start(int point, double mbit) {
    Comparator<Route> byOffer =
        Comparator.comparingDouble(route -> route.mbps / (route.server.downloads + 1));
    List<Route> routes = new ArrayList<>();
    for (List<Route> inPattern : choices.get(point)) {
      Route best = Collections.max(inPattern, byOffer);
      best.server.downloads++;
      routes.add(best);
    }
    running.add(new Download(point, routes, mbit));
  }

  /** Runs on to the next end of a download, for at most this long. Returns the time that passed. */
  private double advance(double mostSeconds) {
    double step = mostSeconds;
    Download ending = null;
    for (Download download : running) {
      download.mbps = 0;
      for (Route route : download.routes) {
        download.mbps += route.mbps / route.server.downloads;
      }
      if (download.leftMbit / download.mbps < step) {
        step = download.leftMbit / download.mbps;
        ending = download;
      }
    }
    spend(step);
    if (ending != null) {
      ending.routes.forEach(route -> route.server.downloads--);
      running.remove(ending);
    }
    return step;
  }

  private void spend(double step) {
    seconds += step;
    for (Download download : running) {
      download.leftMbit -= download.mbps * step;
      deliveredMbit[download.point] += download.mbps * step;
      downloadSeconds[download.point] += step;
    }
    for (Server server : servers) {
      busySeconds[server.cell] += server.downloads > 0 ? server.share * step : 0;
    }
  }

  /** Returns each point's bits over the time that its downloads took. */
  double[] speedsMbps() {
    return Vectors.of(demandMbps.length, k -> deliveredMbit[k] / downloadSeconds[k]);
  }

  /** Returns the share of its band on which each cell was sending, on average. */
  double[] loads() {
    return Vectors.scaled(busySeconds, 1 / seconds);
  }
}
