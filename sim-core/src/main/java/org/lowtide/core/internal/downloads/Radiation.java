package org.lowtide.core.internal.downloads;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The links' rates at this moment. Under load coupling a server radiates fully while it has a
 * download. A link hears all cells whenever a file arrives at its point. In between it follows only
 * the near ones, so an event does not touch far downloads.
 */
final class Radiation {
  private final Wiring wiring;

  /** By pattern, then cell: the share of its unmuted power that it radiates. */
  private final double[][] level;

  /** By link: its rate, and its channel's state while its point has a download. */
  private final double[] mbps;

  private final double[] @Nullable [] heard;

  Radiation(Wiring wiring) {
    this.wiring = wiring;
    level = wiring.isCoupled() ? wiring.quiet() : new double[0][];
    mbps = new double[wiring.links.length];
    Arrays.setAll(mbps, link -> wiring.links[link].quietMbps());
    heard = new double[mbps.length][];
  }

  /** Returns a link's rate over all of its server's part of the band. */
  double mbps(int link) {
    return mbps[link];
  }

  /** Rates a point's links anew, and keeps them up to date from now on. */
  void listen(int point) {
    if (!wiring.isCoupled()) {
      return;
    }
    for (int i : wiring.linksOfPoint[point]) {
      Wiring.Link link = wiring.links[i];
      double[] state = heard[i] == null ? link.channel().newState() : heard[i];
      heard[i] = state;
      mbps[i] =
          link.band().share()
              * link.channel()
                  .linkMbps(
                      point,
                      link.cell(),
                      wiring.awakeOn[link.band().carrier()],
                      level[link.band().number()],
                      state);
    }
  }

  void ignore(int point) {
    for (int link : wiring.linksOfPoint[point]) {
      heard[link] = null;
    }
  }

  /** Starts or stops a server's sending, and names each point whose rate that changes. */
  void send(int server, boolean sending, IntConsumer changed) {
    if (!wiring.isCoupled()) {
      return;
    }
    int cell = wiring.servers[server].cell();
    double[] inPattern = level[wiring.servers[server].band().number()];
    double before = inPattern[cell];
    inPattern[cell] = sending ? wiring.sending(cell) : wiring.quiet(server);
    for (int i : wiring.followers[server]) {
      double[] state = heard[i];
      if (state != null) {
        Wiring.Link link = wiring.links[i];
        mbps[i] =
            link.band().share()
                * link.channel()
                    .linkMbpsAfter(link.point(), link.cell(), cell, before, inPattern[cell], state);
        changed.accept(link.point());
      }
    }
  }
}
