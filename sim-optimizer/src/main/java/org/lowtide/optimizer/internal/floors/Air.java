package org.lowtide.optimizer.internal.floors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * One pattern as a linear program sees it: its rates at assumed loads, and each point's cells in
 * it.
 */
final class Air {
  /** A point may take traffic from this many of its strongest cells. More are seldom used. */
  private static final int STRONGEST = 2;

  /** A link and its rate over the whole band. */
  record Offer(int cell, int point, double mbps) {}

  final BitSet cells;
  final int carrier;

  /** Every link that may carry traffic, point by point. */
  final List<Offer> offers = new ArrayList<>();

  /** By point, the link that its speed is counted on; none if it hears no cell. */
  final @Nullable Offer[] home;

  /**
   * Rates a pattern.
   *
   * @param busy by cell, the share of the pattern for which it is taken to interfere
   * @param used by cell, the share of it that its links are expected to take
   */
  Air(Problem problem, BitSet awake, BitSet cells, double[] busy, double[] used) {
    RadioNetwork network = problem.costs().network();
    this.cells = cells;
    int[] members = Sets.members(cells);
    carrier = network.carrier(members[0]);
    Rates rates = Response.ratesAt(network, members, awake, busy);
    home = new Offer[network.pointCount()];
    for (int k = 0; k < home.length; k++) {
      double bestMbps = -1;
      for (int b : candidates(problem, k, members)) {
        Offer offer = new Offer(b, k, Rates.usable(rates.mbps(k, b)));
        if (offer.mbps > 0) {
          offers.add(offer);
          if (offer.mbps * (1 - used[b]) > bestMbps) {
            bestMbps = offer.mbps * (1 - used[b]);
            home[k] = offer;
          }
        }
      }
    }
  }

  /**
   * Returns the strongest cells, the one that the bias picks, and the strongest whose load is
   * cheaper.
   */
  private static int[] candidates(Problem problem, int point, int[] members) {
    RadioNetwork network = problem.costs().network();
    int[] strongest = Vectors.best(members, STRONGEST, b -> network.snr(point, b));
    if (strongest.length == 0) {
      return strongest;
    }
    double[] loadW = problem.loadCostW();
    int[] cheaper =
        Vectors.best(members, 1, b -> loadW[b] < loadW[strongest[0]] ? network.snr(point, b) : 0);
    BitSet all = Sets.union(Sets.of(strongest), Sets.of(cheaper));
    all.set(network.association().best(point, members));
    return Sets.members(all);
  }
}
