package org.lowtide.optimizer.internal.finishing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.problem.MethodChoice;

/**
 * Gives the spectrum that no link needs to the patterns where it serves users best, as {@link
 * UserSpeeds} ranks them. No link changes, so neither does the power.
 *
 * <p>The merit is concave in the shares. Each step moves spectrum from the pattern that gains least
 * from it to the one that gains most, which is the pairwise form of the Frank-Wolfe method. New
 * patterns are found by flipping cells in and out.
 */
final class SpareBand {
  /** The split is settled when no pattern gains this part more from spectrum than another. */
  private static final double TOLERANCE = 1e-6;

  /** The most steps in settling. Only patterns that are nearly equal need more. */
  private static final int MOST_STEPS = 100;

  /** The halvings that find a step's length, to a billionth of the band. */
  private static final int HALVINGS = 30;

  /** The most rounds of looking for new patterns. Each one more adds a pattern to replay. */
  private static final int MOST_ROUNDS = 6;

  /** A new pattern must gain this part more than the best one so far. */
  private static final double CLEAR_GAIN = 1e-3;

  /** A pattern, the speed that the whole band would give each point there, and its spare share. */
  private static final class Option {
    final BitSet cells;
    final double[] mbps;
    double share;

    Option(BitSet cells, double[] mbps) {
      this.cells = cells;
      this.mbps = mbps;
    }
  }

  private final UserSpeeds users;
  private final double[] speedMbps;
  private final Map<BitSet, Option> known = new HashMap<>();

  /** The options of each carrier that has spectrum to spare. */
  private final Map<Integer, List<Option>> options = new TreeMap<>();

  private SpareBand(UserSpeeds users, List<Plan.Pattern> needed) {
    this.users = users;
    speedMbps = users.mbps(needed);
  }

  /**
   * Returns the share that each pattern gets, given those that are needed and, by carrier, the
   * share that they leave.
   */
  static Map<BitSet, Double> split(UserSpeeds users, List<Plan.Pattern> needed, double[] spare) {
    Map<Integer, List<BitSet>> starts = new TreeMap<>();
    IntStream.range(0, spare.length)
        .filter(c -> spare[c] > 0)
        .forEach(c -> starts.put(c, starts(users.patterns, c, needed)));
    Map<BitSet, Double> shares = new LinkedHashMap<>();
    if (starts.values().stream().allMatch(own -> own.size() == 1)) {
      starts.forEach((c, own) -> shares.put(own.get(0), spare[c]));
      return shares;
    }
    SpareBand band = new SpareBand(users, needed);
    starts.forEach((c, own) -> band.open(c, own, spare[c]));
    band.improve();
    band.options.values().stream()
        .flatMap(List::stream)
        .filter(option -> option.share > 0)
        .forEach(option -> shares.put(option.cells, option.share));
    return shares;
  }

  /** Returns the family's offers, the patterns in use, and the cells that carry traffic. */
  private static List<BitSet> starts(
      AwakePatterns patterns, int carrier, List<Plan.Pattern> needed) {
    Set<BitSet> starts = new LinkedHashSet<>(patterns.offered(carrier));
    BitSet carrying = new BitSet();
    for (Plan.Pattern pattern : needed) {
      if (patterns.network.carrier(pattern.cells()[0]) == carrier) {
        starts.add(Sets.of(pattern.cells()));
        pattern.links().forEach(link -> carrying.set(link.cell()));
      }
    }
    if (patterns.family.isAny() && !carrying.isEmpty()) {
      starts.add(carrying);
    }
    return List.copyOf(starts);
  }

  private void open(int carrier, List<BitSet> starts, double spare) {
    List<Option> own = new ArrayList<>(starts.stream().map(this::option).toList());
    options.put(carrier, own);
    give(own.get(0), spare);
  }

  private Option option(BitSet cells) {
    return known.computeIfAbsent(cells, key -> new Option(key, users.mbps(key, b -> 1)));
  }

  private void give(Option option, double share) {
    option.share += share;
    Arrays.setAll(speedMbps, k -> Math.max(0, speedMbps[k] + share * option.mbps[k]));
  }

  private void improve() {
    settle();
    for (int round = 0; round < MOST_ROUNDS && addPatterns(); round++) {
      settle();
    }
  }

  private void settle() {
    boolean moved = true;
    for (int step = 0; moved && step < MOST_STEPS; step++) {
      moved = false;
      for (List<Option> own : options.values()) {
        moved |= step(own);
      }
    }
  }

  /** Moves spectrum from a carrier's worst pattern to its best, and returns whether that paid. */
  private boolean step(List<Option> own) {
    Comparator<Option> byGain = byGain();
    Option best = Collections.max(own, byGain);
    Option worst = own.stream().filter(option -> option.share > 0).min(byGain).orElseThrow();
    double[] prices = prices();
    if (Vectors.dot(prices, best.mbps) <= (1 + TOLERANCE) * Vectors.dot(prices, worst.mbps)) {
      return false;
    }
    double share = bestMove(worst, best);
    give(best, share);
    give(worst, -share);
    return true;
  }

  /** Returns the share at which moving more would no longer pay. */
  private double bestMove(Option from, Option to) {
    double low = 0;
    double high = from.share;
    if (slope(from, to, high) >= 0) {
      return high;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (slope(from, to, middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double slope(Option from, Option to, double moved) {
    double slope = 0;
    for (int k = 0; k < speedMbps.length; k++) {
      double change = to.mbps[k] - from.mbps[k];
      slope +=
          users.weights[k]
              * change
              / (UserSpeeds.LEAST_MBPS + Math.max(0, speedMbps[k] + moved * change));
    }
    return slope;
  }

  /** Returns what one more Mbit/s at each point adds to the merit. */
  private double[] prices() {
    return Vectors.of(
        speedMbps.length, k -> users.weights[k] / (UserSpeeds.LEAST_MBPS + speedMbps[k]));
  }

  private Comparator<Option> byGain() {
    double[] prices = prices();
    return Comparator.comparingDouble(option -> Vectors.dot(prices, option.mbps));
  }

  /** Climbs from each pattern that has spare spectrum, and returns whether a better one came up. */
  private boolean addPatterns() {
    boolean added = false;
    double[] prices = prices();
    for (Map.Entry<Integer, List<Option>> entry : options.entrySet()) {
      int[] cells = users.patterns.cellsOn(entry.getKey());
      List<Option> own = entry.getValue();
      if (users.patterns.family.isAny()
          && MethodChoice.seeksSparePatterns(users.patterns.network, cells.length)) {
        Option found =
            own.stream()
                .filter(option -> option.share > 0)
                .map(start -> climb(start, cells, prices))
                .max(byGain())
                .orElseThrow();
        if (!own.contains(found)) {
          added = own.add(found);
        }
      }
    }
    return added;
  }

  /** Makes the best flip of one cell while that gains, so that the cells' order does not matter. */
  private Option climb(Option start, int[] cells, double[] prices) {
    Option next = Arrays.stream(cells).mapToObj(b -> flipped(start, b)).max(byGain()).orElse(start);
    boolean gains =
        Vectors.dot(prices, next.mbps) > (1 + CLEAR_GAIN) * Vectors.dot(prices, start.mbps);
    return gains ? climb(next, cells, prices) : start;
  }

  private Option flipped(Option option, int cell) {
    BitSet cells = Sets.copy(option.cells);
    cells.flip(cell);
    return option(cells);
  }
}
