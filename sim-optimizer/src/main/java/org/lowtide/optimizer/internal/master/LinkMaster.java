package org.lowtide.optimizer.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.highs.LinearProgram;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.Pricer;

/**
 * The default master: a row (6d) for each cell of each pattern, and a column for each link. It
 * takes far fewer rounds than the paper's, since the LP itself mixes the links within a pattern.
 */
public final class LinkMaster extends Master {
  private static final int PATTERNS_PER_ROUND = 12;
  private static final int LINKS_PER_CELL = 2;
  private static final int IDLE_ROUNDS = 2;

  /** Guesses of what the whole band is worth, in multiples of the mean cost of a cell's load. */
  private static final double[] SPECTRUM_PRICES = {0.01, 0.1, 1, 10, 100};

  private static final class Link {
    final int cell;
    final int point;
    final LinearProgram.Column column;
    int idleRounds;

    Link(int cell, int point, LinearProgram.Column column) {
      this.cell = cell;
      this.point = point;
      this.column = column;
    }
  }

  /** One pattern's share of the LP. */
  private final class Block {
    final PatternRates rates;
    final LinearProgram.Row[] rows;
    final LinearProgram.Column share;
    final List<Link> links = new ArrayList<>();
    final LongHashSet present = new LongHashSet();
    int idleRounds;

    Block(PatternRates rates) {
      this.rates = rates;
      int cells = rates.cells().length;
      rows = new LinearProgram.Row[cells + 1];
      Arrays.setAll(
          rows,
          i ->
              i < cells
                  ? program.addRow(Double.NEGATIVE_INFINITY, 0)
                  : spectrumRows[rates.carrier()]);
      share = program.addColumn(0, rows, Vectors.of(cells + 1, i -> i < cells ? -1 : 1));
    }

    boolean add(int cell, int point) {
      int place = Arrays.binarySearch(rates.cells(), cell);
      double rate =
          place < 0 || Double.isInfinite(loadCost[cell]) ? 0 : rates.rateMbps(point, cell);
      if (rate == 0 || !present.add(key(cell, point))) {
        return false;
      }
      return links.add(
          new Link(
              cell,
              point,
              program.addColumn(
                  loadCost[cell],
                  new LinearProgram.Row[] {demandRows[point], rows[place]},
                  new double[] {rate, 1})));
    }

    /**
     * Adds each cell's best links among those worth more than its cost, its row's price and the
     * tolerance.
     */
    boolean addBest(double[] prices, boolean payRowPrice, double tolerance) {
      boolean added = false;
      int[] cells = rates.cells();
      for (int place = 0; place < cells.length; place++) {
        int cell = cells[place];
        double hurdle = loadCost[cell] + tolerance - (payRowPrice ? rows[place].dual() : 0);
        if (Double.isFinite(hurdle)) {
          IntToDoubleFunction mbps = rates.from(cell);
          for (int point :
              Vectors.best(
                  pricerOf(rates).candidates(cell),
                  LINKS_PER_CELL,
                  k -> prices[k] == 0 ? 0 : prices[k] * mbps.applyAsDouble(k) - hurdle)) {
            added |= add(cell, point);
          }
        }
      }
      return added;
    }

    void removeLinks(Predicate<Link> unwanted) {
      links.removeIf(
          link -> {
            if (!unwanted.test(link)) {
              return false;
            }
            program.remove(link.column);
            return present.remove(key(link.cell, link.point));
          });
    }

    List<Plan.Link> linksInUse() {
      return links.stream()
          .filter(link -> link.column.value() > LEAST_SHARE)
          .map(link -> new Plan.Link(link.cell, link.point, link.column.value()))
          .toList();
    }
  }

  private final Map<IntArrayList, Block> blocks = new LinkedHashMap<>();

  public LinkMaster(int points, List<? extends Pricer> pricers) {
    super(points, pricers);
  }

  private static long key(int cell, int point) {
    return (long) cell << Integer.SIZE | point;
  }

  private Block block(PatternRates pattern) {
    return blocks.computeIfAbsent(
        IntArrayList.newListWith(pattern.cells()), cells -> new Block(pattern));
  }

  private void remove(Block block) {
    block.removeLinks(link -> true);
    program.remove(block.share);
    Arrays.stream(block.rows, 0, block.rows.length - 1).forEach(program::remove);
    blocks.remove(IntArrayList.newListWith(block.rates.cells()));
  }

  @Override
  void refit() {
    List<Allocation.Part> moved = new ArrayList<>();
    for (Block block : List.copyOf(blocks.values())) {
      PatternRates fitted = pricerOf(block.rates).fit(block.rates);
      if (fitted.equals(block.rates)) {
        block.removeLinks(link -> Double.isInfinite(loadCost[link.cell]));
        block.links.forEach(link -> program.setCost(link.column, loadCost[link.cell]));
      } else {
        moved.add(new Allocation.Part(fitted, block.linksInUse()));
        remove(block);
      }
    }
    seed(new Allocation(moved));
  }

  @Override
  void seed(Allocation allocation) {
    for (Allocation.Part part : allocation.parts()) {
      if (part.links().stream().anyMatch(link -> Double.isFinite(loadCost[link.cell()]))) {
        Block block = block(pricerOf(part.pattern()).fit(part.pattern()));
        block.idleRounds = 0;
        part.links().forEach(link -> block.add(link.cell(), link.point()));
      }
    }
    if (blocks.isEmpty()) {
      start(pricers.stream().flatMap(pricer -> pricer.starters().stream()).toList());
    }
  }

  /**
   * Gives every point its cheapest link at each price of spectrum, so that the first prices mean
   * something.
   */
  private void start(List<PatternRates> patterns) {
    double meanCost = Arrays.stream(loadCost).filter(Double::isFinite).average().orElse(0);
    for (double spectrumPrice : SPECTRUM_PRICES) {
      startAt(spectrumPrice * (meanCost > 0 ? meanCost : 1), patterns);
    }
  }

  private void startAt(double spectrumPrice, List<PatternRates> patterns) {
    int[] bestPattern = new int[demandRows.length];
    int[] bestCell = new int[demandRows.length];
    double[] bestYield = new double[demandRows.length];
    for (int i = 0; i < patterns.size(); i++) {
      PatternRates pattern = patterns.get(i);
      for (int cell : pattern.cells()) {
        double cost = loadCost[cell] + spectrumPrice / pattern.cells().length;
        for (int k : Double.isFinite(cost) ? pricerOf(pattern).candidates(cell) : new int[0]) {
          double mbpsPerCost = pattern.rateMbps(k, cell) / cost;
          if (mbpsPerCost > bestYield[k]) {
            bestYield[k] = mbpsPerCost;
            bestPattern[k] = i;
            bestCell[k] = cell;
          }
        }
      }
    }
    IntStream.range(0, bestCell.length)
        .filter(k -> bestYield[k] > 0)
        .forEach(k -> block(patterns.get(bestPattern[k])).add(bestCell[k], k));
  }

  @Override
  boolean addLinks(double[] prices, double tolerance) {
    boolean added = false;
    for (Block block : blocks.values()) {
      added |= block.addBest(prices, true, tolerance);
    }
    return added;
  }

  @Override
  boolean addPattern(PatternRates pattern, double[] prices) {
    Block block = block(pattern);
    block.idleRounds = 0;
    return block.addBest(prices, false, 0);
  }

  @Override
  int patternsPerRound() {
    return PATTERNS_PER_ROUND;
  }

  @Override
  List<PatternRates> patternsInUse() {
    return blocks.values().stream()
        .filter(block -> block.share.value() > LEAST_SHARE)
        .map(block -> block.rates)
        .toList();
  }

  @Override
  void prune() {
    for (Block block : List.copyOf(blocks.values())) {
      block.idleRounds = block.share.value() > LEAST_SHARE ? 0 : block.idleRounds + 1;
      if (block.idleRounds >= IDLE_ROUNDS) {
        remove(block);
      } else {
        block.links.forEach(
            link -> link.idleRounds = link.column.reducedCost() > 0 ? link.idleRounds + 1 : 0);
        block.removeLinks(link -> link.idleRounds > IDLE_ROUNDS);
      }
    }
  }

  @Override
  Allocation allocation() {
    return new Allocation(
        blocks.values().stream()
            .map(block -> new Allocation.Part(block.rates, block.linksInUse()))
            .filter(part -> !part.links().isEmpty())
            .toList());
  }
}
