package org.lowtide.core.internal.service;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.response.Response;

/**
 * Whether a response is acceptable. A planner asks this, and knows no rule by name.
 *
 * @param maxLoad the most of a pattern that a cell may be planned to use
 * @param coverage sets of cells, each of which needs an awake one
 */
public record Service(double maxLoad, List<int[]> coverage) {
  /** Only the traffic must be carried. */
  public static final Service CARRIED = new Service(1, List.of());

  /** Returns whether an awake set covers all that it must. */
  public boolean isCoveredBy(BitSet awake) {
    return coverage.stream().allMatch(set -> Sets.any(set, awake));
  }

  /** Returns whether cells may be asked for this share of their band. */
  public boolean allows(double load) {
    return load <= maxLoad + Response.EXACTLY;
  }

  /**
   * Returns by how much a response falls short; zero if it is acceptable. That is the unmet
   * traffic, plus a bit for each hertz that is used beyond the limit on load.
   */
  public double shortMbps(Response response) {
    return response.unmetMbps() + response.excessMhz(maxLoad);
  }

  /** Returns the points that are short, or on a cell beyond the limit. */
  public int[] strained(Response response) {
    return IntStream.range(0, response.network().pointCount())
        .filter(k -> response.unmetMbps(k) > 0 || !allows(response.busiestLoad(k)))
        .toArray();
  }

  /** Returns the same service with the cells numbered by their places in an order. */
  public Service sorted(Order cells) {
    return new Service(maxLoad, coverage.stream().map(cells::places).toList());
  }
}
