package org.lowtide.optimizer.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.highs.Highs;

/**
 * Problems (9) and (6) written out whole, as an independent yardstick. Rates come straight from the
 * channel, and no pricing, table or bound is involved.
 */
public final class WholeProblem implements AutoCloseable {
  public final Highs highs = new Highs();

  private final DoubleArrayList lower = new DoubleArrayList();
  private final DoubleArrayList upper = new DoubleArrayList();
  private final DoubleArrayList cost = new DoubleArrayList();
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList rows = new IntArrayList();
  private final DoubleArrayList values = new DoubleArrayList();
  private final int spectrumRow;

  private WholeProblem(RadioNetwork network, double[] demandMbps) {
    Arrays.stream(demandMbps).forEach(demand -> row(demand, Double.POSITIVE_INFINITY));
    spectrumRow = lower.size();
    network.carriers().forEach(carrier -> row(0, 1));
  }

  /** Returns every set of cells that lie on one carrier. */
  public static List<int[]> allPatterns(RadioNetwork network) {
    return IntStream.range(0, network.carrierCount())
        .mapToObj(network::cellsOn)
        .flatMap(
            own ->
                allPatterns(own.length).stream()
                    .map(set -> Arrays.stream(set).map(i -> own[i]).toArray()))
        .toList();
  }

  public static List<int[]> allPatterns(int cells) {
    return IntStream.range(1, 1 << cells)
        .mapToObj(mask -> IntStream.range(0, cells).filter(b -> (mask >> b & 1) != 0).toArray())
        .toList();
  }

  /** LP (9). A cell with an infinite cost serves nobody. */
  public static WholeProblem linear(
      RadioNetwork network, List<int[]> patterns, double[] demandMbps, double[] loadCost) {
    WholeProblem whole = new WholeProblem(network, demandMbps);
    whole.addPatterns(network, patterns, loadCost, -1);
    return whole.send();
  }

  /** Returns LP (9)'s value, or infinity if it is infeasible. */
  public static double valueOf(
      RadioNetwork network, List<int[]> patterns, double[] demandMbps, double[] loadCost) {
    try (WholeProblem whole = linear(network, patterns, demandMbps, loadCost)) {
      return whole.solve();
    }
  }

  /**
   * Problem (6) as a MILP, with a binary variable for each cell and radio. Infinity if it is
   * infeasible.
   */
  public static double optimumW(RadioNetwork network, double[] demandMbps) {
    return bestW(network, demandMbps, Double.POSITIVE_INFINITY);
  }

  /** The same within a time, after which it is the best plan that was found, if any. */
  public static double bestW(RadioNetwork network, double[] demandMbps, double seconds) {
    int cells = network.cellCount();
    try (WholeProblem whole = new WholeProblem(network, demandMbps)) {
      double asleepW = 0;
      int firstUsageRow = whole.lower.size();
      int firstRadioRow = firstUsageRow + cells;
      IntStream.range(0, 2 * cells).forEach(i -> whole.row(Double.NEGATIVE_INFINITY, 0));
      for (int b = 0; b < cells; b++) {
        asleepW += network.sleepPowerW(b) + network.cells().get(b).mount().overheadW();
        whole.column(network.fixedPowerW(b) - network.sleepPowerW(b));
        whole.entry(firstUsageRow + b, -1);
        whole.entry(firstRadioRow + b, network.radio(b) < 0 ? -1 : 1);
        if (network.cells().get(b).switching().pinned()) {
          whole.entry(whole.row(1, 1), 1);
        }
      }
      for (int r = 0; r < network.radioCount(); r++) {
        asleepW += network.radioSleepPowerW(r);
        whole.column(network.radioSharedPowerW(r) - network.radioSleepPowerW(r));
        Arrays.stream(network.cellsOf(r)).forEach(b -> whole.entry(firstRadioRow + b, -1));
      }
      whole.addPatterns(
          network, allPatterns(network), Vectors.of(cells, network::loadPowerW), firstUsageRow);
      whole.send();
      IntStream.range(0, cells + network.radioCount()).forEach(whole.highs::makeInteger);
      whole.highs.set("mip_rel_gap", "1e-8");
      whole.highs.set("mip_feasibility_tolerance", "1e-9");
      if (Double.isInfinite(seconds)) {
        return asleepW + whole.solve();
      }
      whole.highs.set("time_limit", String.valueOf(seconds));
      whole.highs.run();
      return asleepW + whole.highs.objective();
    }
  }

  private void addPatterns(
      RadioNetwork network, List<int[]> patterns, double[] loadCost, int firstUsageRow) {
    for (int[] cells : patterns) {
      int firstRow = lower.size();
      column(0);
      entry(spectrumRow + network.carrier(cells[0]), 1);
      Arrays.stream(cells).forEach(b -> entry(row(Double.NEGATIVE_INFINITY, 0), -1));
      double[] state = network.channel(network.carrier(cells[0])).newState();
      for (int k = 0; k < network.pointCount(); k++) {
        network.channel(network.carrier(cells[0])).listen(k, cells, state);
        for (int i = 0; i < cells.length; i++) {
          double rate = network.channel(network.carrier(cells[0])).rateMbps(k, cells[i], state);
          if (rate > 1e-6 && Double.isFinite(loadCost[cells[i]])) {
            column(loadCost[cells[i]]);
            entry(k, rate);
            entry(firstRow + i, 1);
            if (firstUsageRow >= 0) {
              entry(firstUsageRow + cells[i], 1);
            }
          }
        }
      }
    }
  }

  private int row(double low, double high) {
    lower.add(low);
    upper.add(high);
    return lower.size() - 1;
  }

  private void column(double price) {
    cost.add(price);
    starts.add(rows.size());
  }

  private void entry(int row, double value) {
    rows.add(row);
    values.add(value);
  }

  private WholeProblem send() {
    highs.addRows(lower.toArray(), upper.toArray());
    highs.addColumns(
        cost.toArray(),
        Vectors.of(cost.size(), j -> 1),
        starts.toArray(),
        rows.toArray(),
        values.toArray());
    return this;
  }

  private double solve() {
    Highs.Outcome outcome = highs.run();
    assertThat(outcome).isIn(Highs.Outcome.OPTIMAL, Highs.Outcome.INFEASIBLE);
    return outcome == Highs.Outcome.OPTIMAL ? highs.objective() : Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() {
    highs.close();
  }
}
