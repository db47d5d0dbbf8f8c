package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Heuristic pricing for any number of cells. From patterns in use it flips one cell at a time while
 * the estimated value rises. The patterns that it offers have true rates. It proves nothing.
 */
public final class FlipPricer implements Pricer {
  private static final int STRONGEST = 6;
  private static final int CHEAPEST = 4;
  private static final int SWEEPS = 4;

  /** Each pattern adds a row per cell to the LP, so a round's patterns may hold about this many. */
  private static final int CELLS_PER_ROUND = 250;

  private final RadioNetwork network;
  private final RateEstimate estimate;
  private final UniformRandomProvider random;
  private final int[] bestPoint;
  private final double idle;
  private final Radiating radiating;
  private Candidates candidates = new Candidates(new int[0][], new int[0][]);
  private double[] loadCost = new double[0];
  private double[] prices = new double[0];
  private int[] allowed = new int[0];

  public FlipPricer(RadioNetwork network, RateEstimate estimate, long seed) {
    this.network = network;
    this.estimate = estimate;
    random = Seeds.stream(seed, "pricing");
    bestPoint = new int[network.cellCount()];
    idle = network.carriers().get(estimate.carrier).idleRadiation();
    radiating = new Radiating(network, estimate.carrier);
  }

  /** A point's candidates are its strongest cells, and those that give most rate for their cost. */
  @Override
  public void setCosts(double[] costs) {
    if (Arrays.equals(costs, loadCost)) {
      return;
    }
    loadCost = costs;
    radiating.follow(costs);
    allowed = Pricer.allowed(network.cellsOn(estimate.carrier), costs);
    candidates =
        Candidates.of(
            network,
            k -> {
              int[] near = Vectors.best(allowed, 4 * STRONGEST, b -> network.snr(k, b));
              double clutter = near.length == 0 ? 0 : 1 + network.snr(k, near[0]) / 100;
              int[] cheap =
                  Vectors.best(
                      near,
                      CHEAPEST,
                      b -> Math.log1p(network.snr(k, b) / clutter) / (costs[b] + 1e-9));
              return IntStream.concat(Arrays.stream(near).limit(STRONGEST), Arrays.stream(cheap))
                  .distinct()
                  .toArray();
            });
  }

  @Override
  public int[] candidates(int cell) {
    return candidates.pointsOfCell()[cell];
  }

  @Override
  public PatternRates fit(PatternRates pattern) {
    return radiating.fit(pattern);
  }

  @Override
  public List<PatternRates> starters() {
    return List.of(radiating.pattern(allowed));
  }

  @Override
  public Offer price(double[] pointPrices, double threshold, int count, List<PatternRates> inUse) {
    prices = pointPrices;
    Map<IntArrayList, PatternRates> found = new LinkedHashMap<>();
    int cells = 0;
    for (int start = 0;
        start < 2 * count && found.size() < count && cells < CELLS_PER_ROUND;
        start++) {
      Interference heard = new Interference(estimate);
      Arrays.stream(allowed).forEach(cell -> heard.set(cell, false, idle));
      // Every other climb starts from nothing, to reach patterns unlike those in use.
      if (start % 2 == 0 && !inUse.isEmpty()) {
        Arrays.stream(inUse.get(random.nextInt(inUse.size())).cells())
            .forEach(cell -> flip(heard, cell));
      }
      climb(heard);
      PatternRates pattern = radiating.pattern(heard.cells());
      if (value(pattern) > threshold
          && found.putIfAbsent(IntArrayList.newListWith(pattern.cells()), pattern) == null) {
        cells += pattern.cells().length;
      }
    }
    return new Offer(List.copyOf(found.values()), Double.POSITIVE_INFINITY);
  }

  private double value(PatternRates pattern) {
    double value = 0;
    for (int cell : pattern.cells()) {
      value +=
          Arrays.stream(candidates(cell))
              .filter(k -> prices[k] > 0)
              .mapToDouble(k -> prices[k] * pattern.rateMbps(k, cell) - loadCost[cell])
              .reduce(0, Math::max);
    }
    return value;
  }

  private void flip(Interference heard, int cell) {
    heard.set(cell, !heard.isOn(cell), heard.isOn(cell) ? idle : 1);
  }

  private void climb(Interference heard) {
    Arrays.stream(heard.cells()).forEach(cell -> choosePoint(heard, cell));
    int[] order = ArraySampler.shuffle(random, allowed.clone());
    boolean moved = true;
    for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
      moved = false;
      for (int cell : order) {
        double own = choosePoint(heard, cell);
        if (heard.isOn(cell)
            ? othersGain(heard, cell) >= own
            : own > 0 && own + othersGain(heard, cell) > 0) {
          flip(heard, cell);
          moved = true;
        }
      }
    }
  }

  /** Returns what the cell is worth in the pattern, and notes the point that makes it so. */
  private double choosePoint(Interference heard, int cell) {
    double best = 0;
    bestPoint[cell] = -1;
    for (int k : candidates(cell)) {
      double worth = prices[k] * heard.rateMbps(k, cell) - loadCost[cell];
      if (worth > best) {
        best = worth;
        bestPoint[cell] = k;
      }
    }
    return best;
  }

  /**
   * Returns what a flip is worth to the other cells. Those that it touches much may switch points.
   */
  private double othersGain(Interference heard, int flipped) {
    double gain = 0;
    double share = heard.isOn(flipped) ? idle : 1;
    for (int cell = heard.nextOn(0); cell >= 0; cell = heard.nextOn(cell + 1)) {
      int point = bestPoint[cell];
      if (cell == flipped || point < 0) {
        continue;
      }
      double after =
          Math.max(loadCost[cell], prices[point] * heard.rateIf(point, cell, flipped, share));
      if (heard.disturbs(point, cell, flipped, 0.1)) {
        for (int k : candidates(cell)) {
          after = Math.max(after, prices[k] * heard.rateIf(k, cell, flipped, share));
        }
      }
      gain += after - Math.max(loadCost[cell], prices[point] * heard.rateMbps(point, cell));
    }
    return gain;
  }

  /** Returns a pricer for each carrier's estimate. */
  public static List<Pricer> all(RadioNetwork network, List<RateEstimate> estimates, long seed) {
    return estimates.stream()
        .<Pricer>map(estimate -> new FlipPricer(network, estimate, seed))
        .toList();
  }

  @Override
  public PatternRates nearest(int[] cells) {
    return radiating.pattern(cells);
  }
}
