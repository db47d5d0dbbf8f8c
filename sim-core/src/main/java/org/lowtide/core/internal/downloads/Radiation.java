package org.lowtide.core.internal.downloads;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.lowtide.core.internal.Vectors;

/**
 * The links' rates at this moment. Under load coupling a server radiates fully while it has a
 * download. A link hears all servers whenever a file arrives at its point. In between it follows
 * only the near ones, so an event does not touch far downloads.
 */
final class Radiation {
  /** Marks a rate that has yet to be read from its link's state. */
  private static final double STALE = -1;

  private static final double[] NO_STATE = {};

  private final Wiring wiring;
  private final Wiring.Link[] links;

  /** By pattern: which cells send, and how many. */
  private final boolean[][] sends;

  private final int[] senders;

  /** The links whose points have a download, a bit each. */
  private final long[] listening;

  /**
   * By link: its rate, whether it differs from the idle network's, and its channel's state if so.
   */
  private final double[] mbps;

  private final boolean[] disturbed;
  private final double[][] states;

  Radiation(Wiring wiring) {
    this.wiring = wiring;
    links = wiring.links;
    senders = new int[wiring.patternCount];
    sends = new boolean[wiring.coupled ? senders.length : 0][wiring.network.cellCount()];
    listening = new long[links.length / Long.SIZE + 1];
    mbps = Vectors.of(links.length, i -> links[i].quietMbps());
    disturbed = new boolean[links.length];
    states = new double[links.length][];
    Arrays.fill(states, NO_STATE);
  }

  /** Returns a link's rate over all of its server's part of the band. */
  double mbps(int link) {
    double known = mbps[link];
    return known == STALE ? read(link) : known;
  }

  private double read(int i) {
    Wiring.Link link = links[i];
    mbps[i] =
        link.server().share * link.channel().linkMbps(link.point(), link.server().cell, states[i]);
    return mbps[i];
  }

  /** Rates some links anew, and keeps them up to date from now on. */
  void listen(int[] own) {
    if (!wiring.coupled) {
      return;
    }
    for (int i : own) {
      Wiring.Link link = links[i];
      listening[i >>> 6] |= 1L << i;
      mbps[i] = link.quietMbps();
      disturbed[i] = false;
      if (senders[link.server().pattern] > 0) {
        hearAll(i, link);
      }
    }
  }

  private void hearAll(int i, Wiring.Link link) {
    boolean[] sending = sends[link.server().pattern];
    for (int cell : link.heard()) {
      if (sending[cell] && cell != link.server().cell) {
        hear(i, cell, true);
      }
    }
  }

  private void hear(int i, int cell, boolean starts) {
    Wiring.Link link = links[i];
    if (!disturbed[i]) {
      disturbed[i] = true;
      states[i] = states[i].length == 0 ? new double[link.quietState().length] : states[i];
      System.arraycopy(link.quietState(), 0, states[i], 0, states[i].length);
    }
    double full = wiring.fullLevel[cell];
    double idle = wiring.idleLevel[cell];
    link.channel()
        .relisten(
            link.point(),
            link.server().cell,
            cell,
            starts ? idle : full,
            starts ? full : idle,
            states[i]);
    mbps[i] = STALE;
  }

  void ignore(int[] own) {
    for (int i : own) {
      listening[i >>> 6] &= ~(1L << i);
    }
  }

  /** Starts or stops a server's sending, and names each point whose rate that changes. */
  void send(Wiring.Server server, boolean starts, IntConsumer changed) {
    if (!wiring.coupled) {
      return;
    }
    sends[server.pattern][server.cell] = starts;
    senders[server.pattern] += starts ? 1 : -1;
    int[] words = server.followerWords;
    for (int w = 0; w < words.length; w++) {
      int word = words[w];
      for (long bits = server.followerBits[w] & listening[word]; bits != 0; bits &= bits - 1) {
        int i = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        hear(i, server.cell, starts);
        changed.accept(links[i].point());
      }
    }
  }
}
