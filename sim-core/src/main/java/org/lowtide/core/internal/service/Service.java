package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;

/**
 * Whether a response is acceptable. A planner asks this, and knows no rule by name.
 *
 * @param maxLoad the most of a pattern that a cell may be planned to use
 * @param coverage sets of cells, each of which needs an awake one
 * @param floors the speed that each point is promised
 * @param margins the places that some cells cover only while they are fully awake
 */
public record Service(double maxLoad, List<int[]> coverage, Floors floors, List<Margin> margins) {
  /** Only the traffic must be carried. */
  public static final Service CARRIED = new Service(1, List.of());

  /** A speed that is this share below its floor is so by rounding. */
  private static final double ROUNDING = 1e-7;

  /** Where no lower mode breaks coverage. */
  public Service(double maxLoad, List<int[]> coverage, Floors floors) {
    this(maxLoad, coverage, floors, List.of());
  }

  /** Without a promise. */
  public Service(double maxLoad, List<int[]> coverage) {
    this(maxLoad, coverage, Floors.NONE);
  }

  public Service with(Floors others) {
    return new Service(maxLoad, coverage, others, margins);
  }

  /** Returns whether cells in these states cover all that they must. */
  public boolean isCoveredBy(CellStates cells) {
    return coverage.stream().allMatch(set -> Sets.any(set, cells.awake()))
        && covering(cells).equals(cells);
  }

  /** Returns some states with those cells fully awake that coverage needs so. */
  public CellStates covering(CellStates cells) {
    BitSet raised = new BitSet();
    for (int i = 0; i < margins.size() && !cells.lower().isEmpty(); i++) {
      Margin place = margins.get(i);
      if (!place.isCovered(b -> raised.get(b) ? Mode.AWAKE : cells.mode(b))) {
        Arrays.stream(place.cells()).filter(cells::isLower).limit(1).forEach(raised::set);
      }
    }
    return raised.isEmpty() ? cells : cells.with(raised, Mode.AWAKE);
  }

  /** Returns whether cells may be asked for this share of their band. */
  public boolean allows(double load) {
    return load <= maxLoad + Response.EXACTLY;
  }

  /** Returns whether a speed keeps the promise to a point. */
  public boolean keeps(int point, double speedMbps) {
    return lackMbps(floors.mbps(point), speedMbps) == 0;
  }

  private static double lackMbps(double floorMbps, double speedMbps) {
    return speedMbps < floorMbps * (1 - ROUNDING) ? floorMbps - speedMbps : 0;
  }

  /** Returns the speed that the points lack of their floors, in all. This comes before all else. */
  public double slowMbps(Response response) {
    double[] mbps = floors.mbps();
    double sum = 0;
    for (int k = 0; k < mbps.length; k++) {
      sum += mbps[k] > 0 ? lackMbps(mbps[k], response.sureMbps(k, mbps[k])) : 0;
    }
    return sum;
  }

  /**
   * Returns by how much a response falls short; zero if it is acceptable. That is the unmet
   * traffic, the speed that is lacking, and a bit for each hertz that is used beyond the limit on
   * load.
   */
  public double shortMbps(Response response) {
    return response.unmetMbps() + slowMbps(response) + response.excessMhz(maxLoad);
  }

  /** Returns the points that are short, slow, or on a cell beyond the limit. */
  public int[] strained(Response response) {
    return IntStream.range(0, response.network().pointCount())
        .filter(
            k ->
                response.unmetMbps(k) > 0
                    || !allows(response.busiestLoad(k))
                    || (floors.isPromised() && !keeps(k, response.sureMbps(k, floors.mbps(k)))))
        .toArray();
  }

  /** Returns the same service for {@link RadioNetwork#sorted}. */
  public Service sorted(RadioNetwork network) {
    return new Service(
        maxLoad,
        coverage.stream().map(network.cellOrder()::places).toList(),
        floors.sorted(network.pointOrder()),
        margins.stream().map(own -> own.sorted(network.cellOrder())).toList());
  }
}
