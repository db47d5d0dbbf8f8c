package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.response.SectorSplit;
import org.lowtide.core.internal.service.Service;

/**
 * Sectors that are tied together by shared radios. A set of its cells is a mask, with each sector's
 * bits side by side.
 */
final class Cluster {
  /**
   * What a Mbit/s of capacity is worth: too little to outweigh any power, so it only breaks ties.
   */
  private static final double TIE_W_PER_MBPS = 1e-9;

  final int[] cells;
  final int[] radios;
  final int[] points;

  /** Where each sector's bits begin, and after the last, where they end. */
  private final int[] offsets;

  /** Each cell's radio as a bit; zero if it has none. */
  private final long[] radioBits;

  /** The cells that can mute, and their radios. */
  private final long mutable;

  private final long mutableRadios;

  private Cluster(RadioNetwork network, int[][] cellsOf, int[] points) {
    this.points = points;
    cells = Arrays.stream(points).flatMap(k -> Arrays.stream(cellsOf[k])).toArray();
    radios =
        Arrays.stream(cells).map(network::radio).filter(r -> r >= 0).distinct().sorted().toArray();
    radioBits =
        Arrays.stream(cells)
            .mapToLong(
                b -> network.radio(b) < 0 ? 0 : 1L << Arrays.binarySearch(radios, network.radio(b)))
            .toArray();
    mutable = cells.length < Long.SIZE ? mask(network.modes().free(Mode.MUTED)) : 0;
    mutableRadios = radiosOf(mutable);
    offsets = new int[points.length + 1];
    for (int i = 0; i < points.length; i++) {
      offsets[i + 1] = offsets[i] + cellsOf[points[i]].length;
    }
  }

  /** Returns a network's sectors and their present capacities. */
  static Reach.Measured sectors(RadioNetwork network) {
    return network.measured().orElseThrow();
  }

  static List<Cluster> of(RadioNetwork network) {
    Reach.Measured sectors = sectors(network);
    List<Cluster> clusters = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int first = 0; first < network.pointCount(); first = seen.nextClearBit(first)) {
      IntArrayList members = IntArrayList.newListWith(first);
      seen.set(first);
      for (int i = 0; i < members.size(); i++) {
        Arrays.stream(sectors.cellsOf()[members.get(i)])
            .filter(b -> network.radio(b) >= 0)
            .flatMap(b -> Arrays.stream(network.cellsOf(network.radio(b))))
            .map(b -> sectors.sectorOf()[b])
            .forEach(
                k -> {
                  if (!seen.get(k)) {
                    seen.set(k);
                    members.add(k);
                  }
                });
      }
      clusters.add(new Cluster(network, sectors.cellsOf(), members.toArray()));
    }
    return clusters;
  }

  int size(int sector) {
    return offsets[sector + 1] - offsets[sector];
  }

  long mask(BitSet set) {
    long mask = 0;
    for (int i = 0; i < cells.length; i++) {
      mask |= set.get(cells[i]) ? 1L << i : 0;
    }
    return mask;
  }

  void addTo(BitSet set, long mask) {
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      set.set(cells[Long.numberOfTrailingZeros(rest)]);
    }
  }

  long radiosOf(long mask) {
    long bits = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      bits |= radioBits[Long.numberOfTrailingZeros(rest)];
    }
    return bits;
  }

  int mutableIn(int sector) {
    return Long.bitCount(mutable & bitsOf(sector));
  }

  private long bitsOf(int sector) {
    return ((1L << size(sector)) - 1) << offsets[sector];
  }

  /** Returns the radios that could be muted, and that these cells keep from it. */
  long unmutedRadios(long mask, long muted) {
    return radiosOf(mask & ~muted) & mutableRadios;
  }

  /** Returns what some awake radios cost, of which these are kept from muting. */
  double radiosW(PlanCosts costs, long awake, long unmuted) {
    return sum(costs.radioW(), radios, awake)
        + sum(costs.lower().radioW()[Mode.MUTED], radios, awake & mutableRadios & ~unmuted);
  }

  /** Returns the sum of {@code values} over the masked ones of {@code members}. */
  static double sum(double[] values, int[] members, long mask) {
    double sum = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      sum += values[members[Long.numberOfTrailingZeros(rest)]];
    }
    return sum;
  }

  /**
   * A demand by point, the sectors that meet it, the service and the costs, and the part of a time
   * for which they hold.
   */
  record Moment(
      double[] demandMbps, Reach.Measured sectors, Service service, PlanCosts costs, double part) {}

  /**
   * Receives a set of one sector's cells, the muted ones among them, and its cost without its
   * radios.
   */
  interface Option {
    void accept(long mask, long muted, double costW);
  }

  /**
   * Offers all states of a sector's cells that are acceptable at all of some moments, and the most
   * wakeful in any case.
   */
  void options(int sector, List<Moment> moments, long allowed, long required, Option option) {
    long own = bitsOf(sector);
    long free = own & allowed & ~required;
    for (long part = free; ; part = (part - 1) & free) {
      long mask = part | (own & required);
      long muted = 0;
      do {
        double costW = 0;
        for (Moment moment : moments) {
          costW += moment.part * costW(sector, moment, mask, muted, part == free && muted == 0);
        }
        if (Double.isFinite(costW)) {
          option.accept(mask, muted, costW);
        }
        muted = (muted - 1) & mask & mutable;
      } while (muted != 0);
      if (part == 0) {
        return;
      }
    }
  }

  /**
   * Returns a set's cost without its radios; infinite if it is not acceptable, and need not be
   * taken.
   */
  private double costW(int sector, Moment moment, long mask, long muted, boolean lastResort) {
    int point = points[sector];
    int first = offsets[sector];
    double demandMbps = moment.demandMbps[point];
    IntPredicate isMuted = i -> (muted >> (first + i) & 1) != 0;
    double[] shares =
        SectorSplit.shares(
            moment.sectors, point, i -> (mask >> (first + i) & 1) != 0, isMuted, demandMbps);
    double[] loads = SectorSplit.loads(moment.sectors, point, shares, isMuted, demandMbps);
    boolean acceptable = mask != 0;
    double loadW = 0;
    double speedMbps = 0;
    for (int i = 0; i < loads.length; i++) {
      acceptable &= moment.service.allows(loads[i]);
      loadW +=
          Math.min(1, loads[i])
              * moment.costs.loadW(cells[first + i], isMuted.test(i) ? Mode.MUTED : Mode.AWAKE);
      speedMbps +=
          shares[i]
              * moment.sectors.learnt().speedMbps(cells[first + i], isMuted.test(i), loads[i]);
    }
    if (!lastResort && !(acceptable && moment.service.keeps(point, speedMbps))) {
      return Double.POSITIVE_INFINITY;
    }
    return sum(moment.costs.cellW(), cells, mask)
        + sum(moment.costs.lower().cellW()[Mode.MUTED], cells, muted)
        + loadW
        - TIE_W_PER_MBPS
            * (sum(moment.sectors.capacityMbps(), cells, mask)
                - sum(moment.sectors.capacityMbps(), cells, muted) / 2);
  }
}
