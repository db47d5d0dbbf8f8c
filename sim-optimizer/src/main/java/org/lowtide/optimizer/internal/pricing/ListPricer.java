package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** Prices a fixed list of patterns. A barred cell serves nobody, but still interferes. */
public final class ListPricer implements Pricer {
  /** The most rates that a list may hold: 512 MiB of them. */
  public static final long MAX_RATES = 1L << 26;

  private static final int STARTERS = 32;

  /** A pattern with every rate worked out, indexed by the cell's place in it, then by point. */
  private record Listed(int carrier, int[] cells, double[][] rates) implements PatternRates {
    @Override
    public double rateMbps(int point, int cell) {
      return rates[Arrays.binarySearch(cells, cell)][point];
    }

    @Override
    public IntToDoubleFunction from(int cell) {
      double[] own = rates[Arrays.binarySearch(cells, cell)];
      return point -> own[point];
    }
  }

  private final Listed[] patterns;
  private final int[] points;
  private double[] loadCost = new double[0];

  /** Takes the part of each listed pattern that lies on the carrier. */
  public ListPricer(RadioNetwork network, int carrier, List<int[]> list) {
    this(network, carrier, list, new BitSet());
  }

  /** The same, with the idle radiation of the given cells. */
  ListPricer(RadioNetwork network, int carrier, List<int[]> list, BitSet awake) {
    List<BitSet> own =
        list.stream()
            .map(cells -> Sets.of(network.cellsOn(carrier, Sets.of(cells))))
            .filter(cells -> !cells.isEmpty())
            .distinct()
            .toList();
    points = Vectors.indices(network.pointCount());
    patterns =
        (own.isEmpty() ? List.of(new BitSet()) : own)
            .stream()
                .map(
                    cells -> {
                      int[] sorted = cells.stream().toArray();
                      PatternRates computed = new ComputedPattern(network, carrier, sorted, awake);
                      return new Listed(
                          carrier,
                          sorted,
                          Arrays.stream(sorted)
                              .mapToObj(
                                  b -> Vectors.of(points.length, k -> computed.rateMbps(k, b)))
                              .toArray(double[][]::new));
                    })
                .toArray(Listed[]::new);
  }

  private ListPricer(ListPricer original) {
    patterns = original.patterns;
    points = original.points;
  }

  /** Returns a pricer with costs of its own that shares this one's rates. */
  public ListPricer copy() {
    return new ListPricer(this);
  }

  @Override
  public void setCosts(double[] costs) {
    loadCost = costs;
  }

  @Override
  public int[] candidates(int cell) {
    return points;
  }

  @Override
  public PatternRates fit(PatternRates pattern) {
    return pattern;
  }

  @Override
  public PatternRates nearest(int[] cells) {
    return Collections.min(
        List.of(patterns),
        Comparator.comparingInt(
            pattern -> {
              BitSet differing = Sets.of(cells);
              differing.xor(Sets.of(pattern.cells));
              return differing.cardinality();
            }));
  }

  @Override
  public List<PatternRates> starters() {
    return Arrays.<PatternRates>stream(patterns).limit(STARTERS).toList();
  }

  @Override
  public Offer price(double[] prices, double threshold, int count, List<PatternRates> inUse) {
    double[] values = Vectors.of(patterns.length, i -> value(patterns[i], prices));
    int[] best = Vectors.best(Vectors.indices(values.length), count, i -> values[i] - threshold);
    return new Offer(
        Arrays.stream(best).<PatternRates>mapToObj(i -> patterns[i]).toList(),
        Arrays.stream(values).max().orElse(0));
  }

  private double value(Listed pattern, double[] prices) {
    double value = 0;
    for (int i = 0; i < pattern.cells.length; i++) {
      double[] rates = pattern.rates[i];
      double best = 0;
      for (int k = 0; k < rates.length; k++) {
        double worth = prices[k] * rates[k];
        if (worth > best) {
          best = worth;
        }
      }
      value += Math.max(0, best - loadCost[pattern.cells[i]]);
    }
    return value;
  }
}
