package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Finds the links that could carry a point's traffic for the very power that it takes now: those of
 * cells whose load is free, and those of the same rate in another pattern.
 */
final class EqualLinks {
  /** Prices that differ by less than this part of themselves are equal. */
  static final double TIE = 1e-9;

  /** The cells of one load cost that are tried for a point, strongest first. */
  private static final int CELLS_PER_COST = 3;

  /** A link that may be used, at the rate that the plan is made for, up to a share. */
  record Candidate(BitSet pattern, int cell, int point, double mbps, double mostShare) {}

  private final Problem problem;
  private final RadioNetwork network;
  private final AwakePatterns chosen;

  /** By carrier, the rates at which every cell interferes; none for a plan at true rates. */
  private final List<PatternRates> worstCase;

  /** By point, the links in use. */
  private final List<List<Candidate>> inUse;

  private final Set<BitSet> patternsInUse = new LinkedHashSet<>();

  /** By point, the power for one Mbit/s on its cheapest link in use. */
  private final double[] priceW;

  EqualLinks(Problem problem, AwakePatterns chosen, Allocation allocation, boolean atWorstCase) {
    this.problem = problem;
    this.chosen = chosen;
    network = chosen.network;
    worstCase =
        IntStream.range(0, atWorstCase ? network.carrierCount() : 0)
            .<PatternRates>mapToObj(c -> new ComputedPattern(network, c, network.cellsOn(c)))
            .toList();
    inUse = Stream.<List<Candidate>>generate(ArrayList::new).limit(network.pointCount()).toList();
    for (Allocation.Part part : allocation.parts()) {
      BitSet cells = Sets.of(Sets.within(part.pattern().cells(), chosen.awake));
      for (Plan.Link link : part.links()) {
        Candidate own = candidate(chosen, cells, link.cell(), link.point(), link.share());
        if (own.mbps > 0 && problem.demandMbps()[own.point] > 0) {
          inUse.get(own.point).add(own);
          patternsInUse.add(cells);
        }
      }
    }
    priceW =
        Vectors.of(
            inUse.size(), k -> inUse.get(k).stream().mapToDouble(this::priceW).min().orElse(0));
  }

  /** Returns the rates that the plan is made for. */
  PatternRates rates(AwakePatterns patterns, BitSet cells) {
    return worstCase.isEmpty()
        ? patterns.rates(cells)
        : worstCase.get(network.carrier(cells.nextSetBit(0)));
  }

  private Candidate candidate(
      AwakePatterns patterns, BitSet cells, int cell, int point, double mostShare) {
    return new Candidate(
        cells, cell, point, rates(patterns, cells).rateMbps(point, cell), mostShare);
  }

  private double priceW(Candidate link) {
    return problem.loadCostW()[link.cell] / link.mbps;
  }

  private boolean isEqual(Candidate link) {
    return link.mbps > 0 && Math.abs(priceW(link) - priceW[link.point]) <= TIE * priceW[link.point];
  }

  /** Returns the part of a point's demand that is served now. */
  double servedMbps(int point) {
    double mbps = inUse.get(point).stream().mapToDouble(link -> link.mostShare * link.mbps).sum();
    return Math.min(problem.demandMbps()[point], mbps);
  }

  /** Returns whether some traffic takes a dearer link, as it must where spectrum is scarce. */
  boolean paysForScarcity() {
    return !inUse.stream().flatMap(List::stream).allMatch(this::isEqual);
  }

  /** Returns the patterns to choose from for an awake set. */
  List<BitSet> patterns(AwakePatterns patterns) {
    Set<BitSet> all = new LinkedHashSet<>();
    IntStream.range(0, network.carrierCount()).forEach(c -> all.addAll(patterns.offered(c)));
    if (patterns.family.isAny()) {
      patterns.awake.stream().forEach(b -> all.add(Sets.of(b)));
    }
    if (patterns.family.isAny() || patterns.awake.equals(chosen.awake)) {
      patternsInUse.forEach(
          cells -> all.add(Sets.of(Sets.within(Sets.members(cells), patterns.awake))));
    }
    all.remove(new BitSet());
    return List.copyOf(all);
  }

  /**
   * Returns every point's links within an awake set, or nothing if a point would have none. A
   * dearer link that is in use stays, but may not grow.
   */
  Optional<List<Candidate>> within(AwakePatterns patterns) {
    List<BitSet> offered = patterns(patterns);
    List<Candidate> all = new ArrayList<>();
    // The points that have lost a cell come first, since most sets fail at those.
    for (int k :
        Vectors.descending(
            Vectors.indices(inUse.size()), point -> lostLinks(point, patterns.awake))) {
      if (!inUse.get(k).isEmpty()) {
        List<Candidate> own = equalLinks(k, patterns, offered);
        if (own.isEmpty()) {
          return Optional.empty();
        }
        all.addAll(own);
        inUse.get(k).stream()
            .filter(link -> !isEqual(link) && patterns.awake.equals(chosen.awake))
            .forEach(all::add);
      }
    }
    return Optional.of(all);
  }

  private double lostLinks(int point, BitSet awake) {
    return inUse.get(point).stream()
        .filter(link -> !awake.get(link.cell))
        .mapToDouble(link -> 1)
        .sum();
  }

  private List<Candidate> equalLinks(int point, AwakePatterns patterns, List<BitSet> offered) {
    List<Candidate> links = new ArrayList<>();
    for (int b : Sets.members(cellsFor(point, patterns))) {
      offered.stream()
          .filter(cells -> cells.get(b))
          .map(cells -> candidate(patterns, cells, b, point, Double.POSITIVE_INFINITY))
          .filter(this::isEqual)
          .forEach(links::add);
    }
    return links;
  }

  /** Returns a point's present cells, and on each carrier the strongest of the same load cost. */
  private BitSet cellsFor(int point, AwakePatterns patterns) {
    BitSet cells = new BitSet();
    for (Candidate link : inUse.get(point)) {
      cells.set(link.cell, patterns.awake.get(link.cell));
      double costW = problem.loadCostW()[link.cell];
      for (int c = 0; c < network.carrierCount(); c++) {
        cells.or(
            Sets.of(
                Vectors.best(
                    patterns.cellsOn(c),
                    CELLS_PER_COST,
                    b -> problem.loadCostW()[b] == costW ? network.snr(point, b) : 0)));
      }
    }
    return cells;
  }

  /** Returns whether these links leave no choice but those in use. */
  boolean areAllInUse(List<Candidate> links) {
    return links.stream().allMatch(link -> inUse.get(link.point).size() == 1)
        && links.size() == inUse.stream().mapToInt(List::size).sum();
  }
}
