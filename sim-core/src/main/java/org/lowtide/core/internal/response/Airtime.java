package org.lowtide.core.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * A plan as the cells carry it out: in each pattern, every pair of a transmitting cell and one of
 * its own points.
 *
 * @param links those pairs, with every cell at full power
 * @param share each link's planned share of the band
 */
record Airtime(Links links, double[] share) {
  private record Entry(int part, int cell, int point, double share) {}

  /** Cells that are not awake neither serve nor interfere, whatever the plan says. */
  static Airtime of(RadioNetwork network, List<Plan.Pattern> all, CellStates cells) {
    List<Plan.Pattern> patterns = all.stream().filter(p -> p.share() > 0).toList();
    int[][] serving = servingCells(network, patterns, cells.awake());
    List<Links.Part> parts =
        patterns.stream().map(pattern -> part(network, pattern, cells, serving)).toList();
    List<Entry> entries = new ArrayList<>();
    for (int p = 0; p < patterns.size(); p++) {
      entries.addAll(entries(network, p, patterns.get(p), parts.get(p).cells(), serving));
    }

    Links links =
        new Links(
            network,
            parts,
            entries.stream().mapToInt(Entry::part).toArray(),
            entries.stream().mapToInt(Entry::point).toArray(),
            entries.stream().mapToInt(Entry::cell).toArray());
    links.modes = cells;
    return new Airtime(links, entries.stream().mapToDouble(Entry::share).toArray());
  }

  /** Pairs each point with those of its cells that transmit in one pattern. */
  private static List<Entry> entries(
      RadioNetwork network, int part, Plan.Pattern pattern, BitSet transmitting, int[][] serving) {
    long count = network.cellCount();
    LongDoubleHashMap planned = new LongDoubleHashMap();
    for (Plan.Link link : pattern.links()) {
      planned.addToValue(link.point() * count + link.cell(), link.share());
    }
    List<Entry> entries = new ArrayList<>();
    for (int k : network.pointOrder().all()) {
      for (int b : Sets.within(serving[k], transmitting)) {
        entries.add(new Entry(part, b, k, planned.get(k * count + b)));
      }
    }
    return entries;
  }

  private static Links.Part part(
      RadioNetwork network, Plan.Pattern pattern, CellStates cells, int[][] serving) {
    BitSet ready = cells.awake();
    int[] planned = pattern.cells();
    int carrier = planned.length == 0 ? 0 : network.carrier(planned[0]);
    BitSet transmitting = Sets.of(Sets.within(planned, ready));
    TrueRates rates =
        network.behaviour().loadCoupled()
            ? new TrueRates(network, carrier, k -> Sets.within(serving[k], transmitting))
            : new TrueRates(network, carrier);
    rates.setModes(cells);
    for (int b : network.cellsOn(carrier, ready)) {
      rates.setActivity(b, transmitting.get(b) ? 1 : network.idleRadiation(b));
    }
    return new Links.Part(carrier, pattern.share(), transmitting, rates);
  }

  /** Returns each point's cells. One that has none on air gets the strongest on each carrier. */
  private static int[][] servingCells(
      RadioNetwork network, List<Plan.Pattern> patterns, BitSet ready) {
    BitSet onAir = new BitSet();
    patterns.forEach(pattern -> onAir.or(Sets.of(Sets.within(pattern.cells(), ready))));
    IntHashSet[] serving = new IntHashSet[network.pointCount()];
    Arrays.setAll(serving, k -> new IntHashSet());
    patterns.stream()
        .flatMap(pattern -> pattern.links().stream())
        .filter(link -> onAir.get(link.cell()))
        .forEach(link -> serving[link.point()].add(link.cell()));
    int[] unlinked = IntStream.range(0, serving.length).filter(k -> serving[k].isEmpty()).toArray();
    for (int c = 0; c < network.carrierCount(); c++) {
      int[] cells = network.cellsOn(c, onAir);
      BitSet set = Sets.of(cells);
      for (int k : unlinked) {
        int strongest = network.strongest(k, cells, set);
        if (strongest >= 0) {
          serving[k].add(strongest);
        }
      }
    }
    return Arrays.stream(serving)
        .map(cells -> network.cellOrder().sort(cells.toArray()))
        .toArray(int[][]::new);
  }

  /**
   * Returns the same with each point's shares scaled until one fills its pattern. That is right
   * where a cell serves one point alone: the planned split then holds at any demand.
   */
  Airtime widened() {
    double[] wide = new double[share.length];
    for (int[] own : links.ofPoint) {
      double fullest =
          Arrays.stream(own).mapToDouble(link -> share[link] / partShare(link)).max().orElse(0);
      for (int link : own) {
        wide[link] = fullest > 0 ? share[link] / fullest : partShare(link);
      }
    }
    return new Airtime(links, wide);
  }

  double partShare(int link) {
    return links.parts[links.part[link]].share();
  }
}
