package org.lowtide.core.internal.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;

/**
 * Some of a network's cells and points, as a network of their own. The arrays hold the whole
 * network's numbers for them, in rising order. A part breaks ties as the whole does if that is
 * {@linkplain RadioNetwork#sorted sorted}, as it is for every built-in strategy.
 */
public record Part(RadioNetwork network, int[] cells, int[] points, int[] carriers, int[] radios) {

  /** Returns some sectors of a network that is known by its counters. */
  public static Part ofSectors(RadioNetwork whole, Reach.Measured sectors, int[] points) {
    int[] cells =
        Arrays.stream(points).flatMap(k -> Arrays.stream(sectors.cellsOf()[k])).sorted().toArray();
    int[] sectorOf =
        Arrays.stream(cells).map(b -> Arrays.binarySearch(points, sectors.sectorOf()[b])).toArray();
    Learnt all = sectors.learnt();
    Learnt learnt =
        new Learnt(
            Vectors.pick(all.capacityMbps(), cells),
            Vectors.pick(all.speedFactor(), cells),
            Vectors.pick(all.usualShare(), cells),
            Vectors.pick(all.mutedRatio(), cells),
            Vectors.pick(all.mutedSpeedRatio(), cells));
    return of(
        whole,
        cells,
        points,
        new Reach.Measured(
            sectorOf,
            Vectors.groups(Vectors.indices(cells.length), points.length, b -> sectorOf[b]),
            learnt,
            Vectors.pick(sectors.foundShare(), cells)));
  }

  private static Part of(RadioNetwork whole, int[] cells, int[] points, Reach reach) {
    int[] carriers = Arrays.stream(cells).map(whole::carrier).distinct().sorted().toArray();
    int[] radios =
        Arrays.stream(cells).map(whole::radio).filter(r -> r >= 0).distinct().sorted().toArray();
    List<Cell> own =
        Arrays.stream(cells)
            .mapToObj(whole.cells()::get)
            .map(
                cell ->
                    new Cell(
                        cell.id(),
                        cell.tier(),
                        cell.position(),
                        cell.power(),
                        cell.switching(),
                        new Cell.Mount(
                            Arrays.binarySearch(carriers, cell.mount().carrier()),
                            Math.max(-1, Arrays.binarySearch(radios, cell.mount().radio())),
                            cell.mount().sector(),
                            0),
                        cell.modes()))
            .toList();
    RadioNetwork network =
        new RadioNetwork(
            own,
            Arrays.stream(points).mapToObj(whole.points()::get).toList(),
            reach,
            Arrays.stream(carriers).mapToObj(whole.carriers()::get).toList(),
            Arrays.stream(radios).mapToObj(whole.radios()::get).toList(),
            Order.asGiven(cells.length),
            Order.asGiven(points.length));
    return new Part(network.with(whole.behaviour()), cells, points, carriers, radios);
  }

  /**
   * Returns those of a set of the whole network's cells that are its own, by their numbers here.
   */
  private BitSet inside(BitSet whole) {
    return Sets.where(cells.length, i -> whole.get(cells[i]));
  }

  private int[] inside(int[] whole) {
    return Arrays.stream(whole)
        .map(b -> Arrays.binarySearch(cells, b))
        .filter(i -> i >= 0)
        .toArray();
  }

  /** Returns its part of some costs, without their base. */
  private PlanCosts costs(PlanCosts whole) {
    return new PlanCosts(
        network,
        0,
        Vectors.pick(whole.cellW(), cells),
        Vectors.pick(whole.radioW(), radios),
        Vectors.pick(whole.loadW(), cells),
        whole.lower().at(cells, radios));
  }

  /** Returns its part of a request, with those sets of the coverage rule that are left to it. */
  public Request request(Request whole, List<int[]> coverage) {
    NetworkState state = whole.state();
    Floors floors = whole.service().floors();
    return new Request(
        network,
        whole.timeMs(),
        new Forecast(
            Vectors.pick(whole.demand().mbps(), points),
            whole.demand().margin(),
            Vectors.pick(whole.demand().latestMbps(), points)),
        new NetworkState(
            state.cells().at(cells),
            inside(state.waking()),
            inside(state.mustBeAwake()),
            inside(state.mustSleep()),
            inside(state.failed()),
            inside(state.spent())),
        costs(whole.costs()),
        new Service(
            whole.maxLoad(),
            coverage.stream().map(this::inside).toList(),
            floors.isPromised() ? Floors.of(() -> Vectors.pick(floors.mbps(), points)) : floors),
        Vectors.pick(whole.measuredLoads(), cells));
  }
}
