package org.lowtide.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.network.RadioNetwork;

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

  private record Entry(int pattern, int cell, int point, double share) {}

  /** Cells outside {@code ready} neither serve nor interfere, whatever the plan says. */
  Airtime(RadioNetwork network, Plan plan, BitSet ready) {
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
      Map<Long, Double> planned = new HashMap<>();
      for (Plan.Link link : patterns.get(p).links()) {
        planned.merge(link.point() * cells + link.cell(), link.share(), Double::sum);
      }
      BitSet on = new BitSet();
      Arrays.stream(transmitting[p]).forEach(on::set);
      for (int k = 0; k < serving.length; k++) {
        for (int b : serving[k]) {
          if (on.get(b)) {
            entries.add(new Entry(p, b, k, planned.getOrDefault(k * cells + b, 0.0)));
          }
        }
      }
    }
    pattern = entries.stream().mapToInt(Entry::pattern).toArray();
    cell = entries.stream().mapToInt(Entry::cell).toArray();
    point = entries.stream().mapToInt(Entry::point).toArray();
    share = entries.stream().mapToDouble(Entry::share).toArray();
    rateMbps = new double[cell.length];
    double[] state = network.channel().newState();
    for (int i = 0; i < cell.length; i++) {
      if (i == 0 || pattern[i] != pattern[i - 1] || point[i] != point[i - 1]) {
        network.channel().listen(point[i], transmitting[pattern[i]], state);
      }
      rateMbps[i] = network.channel().rateMbps(point[i], cell[i], state);
    }
  }

  /** Returns each point's cells. A point that has none gets the strongest that transmits. */
  private int[][] servingCells(RadioNetwork network, List<Plan.Pattern> patterns, BitSet ready) {
    BitSet[] serving = new BitSet[network.pointCount()];
    Arrays.setAll(serving, k -> new BitSet());
    for (Plan.Pattern each : patterns) {
      for (Plan.Link link : each.links()) {
        serving[link.point()].set(link.cell(), ready.get(link.cell()));
      }
    }
    int[] onAir =
        Arrays.stream(transmitting).flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    for (int k = 0; k < serving.length; k++) {
      int strongest = serving[k].isEmpty() ? network.strongest(k, onAir) : -1;
      if (strongest >= 0) {
        serving[k].set(strongest);
      }
    }
    return Arrays.stream(serving).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }
}
