package org.lowtide.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/**
 * A plan as the cells carry it out: for each pattern, every pair of a transmitting cell and one of
 * its own points, with the planned share and the rate under the cells that really transmit.
 */
final class Airtime {
  /** The arrays below have an entry per link, ordered by pattern, then point. */
  final int[] pattern;

  final int[] cell;
  final int[] point;
  final double[] share;
  final double[] rateMbps;

  /** The arrays below have an entry per pattern. */
  final double[] patternShare;

  final int[][] transmitting;

  /** The cells that are awake and can transmit. */
  final BitSet ready;

  private record Entry(int pattern, int cell, int point, double share) {}

  /** Cells outside {@code ready} neither serve nor interfere, whatever the plan says. */
  Airtime(RadioNetwork network, Plan plan, BitSet ready) {
    this.ready = ready;
    List<Plan.Pattern> patterns = plan.patterns().stream().filter(p -> p.share() > 0).toList();
    patternShare = patterns.stream().mapToDouble(Plan.Pattern::share).toArray();
    transmitting =
        patterns.stream()
            .map(p -> Arrays.stream(p.cells()).filter(ready::get).toArray())
            .toArray(int[][]::new);
    int[][] serving = servingCells(network, patterns, ready);
    List<Entry> entries = new ArrayList<>();
    long cells = network.cellCount();
    for (int p = 0; p < patterns.size(); p++) {
      LongDoubleHashMap planned = new LongDoubleHashMap();
      for (Plan.Link link : patterns.get(p).links()) {
        planned.addToValue(link.point() * cells + link.cell(), link.share());
      }
      BitSet on = Sets.of(transmitting[p]);
      for (int k : network.pointOrder().all()) {
        for (int b : serving[k]) {
          if (on.get(b)) {
            entries.add(new Entry(p, b, k, planned.get(k * cells + b)));
          }
        }
      }
    }
    pattern = entries.stream().mapToInt(Entry::pattern).toArray();
    cell = entries.stream().mapToInt(Entry::cell).toArray();
    point = entries.stream().mapToInt(Entry::point).toArray();
    share = entries.stream().mapToDouble(Entry::share).toArray();
    if (network.measured().isPresent()) {
      widen(network.pointCount());
    }
    IntToDoubleFunction full = ratesMbps(p -> network.rates(transmitting[p], ready));
    rateMbps = Vectors.of(cell.length, full);
  }

  /**
   * A cell that serves one sector alone has all of its band for it, so the planned split holds at
   * any demand.
   */
  private void widen(int points) {
    double[] fullest = new double[points];
    IntStream.range(0, share.length)
        .forEach(
            i ->
                fullest[point[i]] =
                    Math.max(fullest[point[i]], share[i] / patternShare[pattern[i]]));
    Arrays.setAll(
        share,
        i -> fullest[point[i]] > 0 ? share[i] / fullest[point[i]] : patternShare[pattern[i]]);
  }

  /**
   * Returns each link's rate, given each pattern's rates. A rate is computed when it is first asked
   * for.
   */
  IntToDoubleFunction ratesMbps(IntFunction<Rates> ofPattern) {
    List<Rates> rates = IntStream.range(0, patternShare.length).mapToObj(ofPattern).toList();
    double[] known = new double[cell.length];
    Arrays.fill(known, -1);
    return i -> {
      if (known[i] < 0) {
        known[i] = rates.get(pattern[i]).mbps(point[i], cell[i]);
      }
      return known[i];
    };
  }

  /**
   * Returns each point's cells. On a carrier where it has none, it gets the strongest that
   * transmits.
   */
  private int[][] servingCells(RadioNetwork network, List<Plan.Pattern> patterns, BitSet ready) {
    if (network.measured().isPresent()) {
      return network.measured().orElseThrow().cellsOf();
    }
    BitSet[] serving = new BitSet[network.pointCount()];
    Arrays.setAll(serving, k -> new BitSet());
    for (Plan.Pattern each : patterns) {
      for (Plan.Link link : each.links()) {
        serving[link.point()].set(link.cell(), ready.get(link.cell()));
      }
    }
    BitSet onAir = Sets.of(Arrays.stream(transmitting).flatMapToInt(Arrays::stream).toArray());
    for (int c = 0; c < network.carrierCount(); c++) {
      int[] cells = network.cellsOn(c, onAir);
      BitSet own = Sets.of(network.cellsOn(c));
      for (int k = 0; k < serving.length; k++) {
        int strongest = serving[k].intersects(own) ? -1 : network.strongest(k, cells);
        if (strongest >= 0) {
          serving[k].set(strongest);
        }
      }
    }
    return Arrays.stream(serving).map(network.cellOrder()::list).toArray(int[][]::new);
  }
}
