package org.lowtide.core.internal.plan;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** The one implementation of {@link PlanRequest}. */
public record Request(
    RadioNetwork network, long timeMs, double[] demandMbps, Cells cells, List<int[]> coverageSets)
    implements PlanRequest {
  /**
   * The state of the cells.
   *
   * @param awake awake or waking now
   * @param mustBeAwake not allowed to sleep
   * @param mustSleep not allowed to be awake
   * @param failed out of service, drawing nothing
   * @param changeCostW the charge for changing each cell's state
   * @param measuredLoad each cell's mean load since the last plan
   */
  public record Cells(
      BitSet awake,
      BitSet mustBeAwake,
      BitSet mustSleep,
      BitSet failed,
      double[] changeCostW,
      double[] measuredLoad) {}

  public Request {
    Require.that(
        demandMbps.length == network.pointCount(),
        "demand needs an entry per point",
        demandMbps.length);
    for (double demand : demandMbps) {
      Require.nonNegative("demand", demand);
    }
  }

  /** Returns the request for a period with no past: nothing is locked, and switching is free. */
  public static Request first(RadioNetwork network, double[] demandMbps, CoverageRule coverage) {
    int count = network.cellCount();
    BitSet pinned = new BitSet();
    for (int b = 0; b < count; b++) {
      pinned.set(b, network.cells().get(b).switching().pinned());
    }
    Cells cells =
        new Cells(
            new BitSet(),
            pinned,
            new BitSet(),
            new BitSet(),
            new double[count],
            Vectors.of(count, b -> Double.NaN));
    return new Request(network, 0, demandMbps, cells, coverage.without(new BitSet()));
  }

  @Override
  public double[] demandMbps() {
    return demandMbps.clone();
  }

  @Override
  public List<int[]> coverageSets() {
    return coverageSets.stream().map(int[]::clone).toList();
  }

  @Override
  public boolean isAwake(int cell) {
    return cells.awake.get(cell);
  }

  @Override
  public boolean mustBeAwake(int cell) {
    return cells.mustBeAwake.get(cell);
  }

  @Override
  public boolean mustSleep(int cell) {
    return cells.mustSleep.get(cell);
  }

  @Override
  public double awakeCostW(int cell) {
    return network.fixedPowerW(cell)
        - asleepW(cell)
        + (isAwake(cell) ? -1 : 1) * cells.changeCostW[cell];
  }

  @Override
  public double baseCostW() {
    return Vectors.sum(
        Vectors.of(network.cellCount(), b -> asleepW(b) + (isAwake(b) ? cells.changeCostW[b] : 0)));
  }

  @Override
  public double measuredLoad(int cell) {
    return cells.measuredLoad[cell];
  }

  double asleepW(int cell) {
    return cells.failed.get(cell) ? 0 : network.sleepPowerW(cell);
  }
}
