package org.lowtide.app.internal.results;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.lowtide.core.Network;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.Vectors;

/** One strategy's sums over some steps: a period, or the run so far. */
public final class Tally {
  public static final double JOULES_PER_KWH = 3.6e6;

  public double seconds;
  public double fixedJ;
  public double loadJ;
  public double sleepJ;
  public double switchingJ;
  final double[] savedByModeJ;
  public double offeredMbit;
  public double unmetMbit;

  public long switches;
  public final double[] cellEnergyJ;
  public final double[] cellAwakeSeconds;

  /** By mode, then cell. */
  public final double[][] cellModeSeconds;

  public final double[] cellLoadSeconds;
  public final double[] cellServedMbit;
  public final double[] cellUnmetMbit;
  public final long[] cellSwitches;
  public final double[] radioAwakeSeconds;
  public final double[] pointOfferedMbit;
  public final double[] pointUnmetMbit;
  public final double[] pointForecastMbit;

  public final Throughputs throughputs = new Throughputs();

  /** For each step figure that is a ratio, the integrals of its part and of its whole. */
  private final IdentityHashMap<Measure.Ratio, double[]> ratios = new IdentityHashMap<>();

  public Tally(Network network) {
    cellEnergyJ = new double[network.cellCount()];
    cellAwakeSeconds = cellEnergyJ.clone();
    cellLoadSeconds = cellEnergyJ.clone();
    cellModeSeconds = new double[network.modeCount()][cellEnergyJ.length];
    savedByModeJ = new double[network.modeCount()];
    cellServedMbit = cellEnergyJ.clone();
    cellUnmetMbit = cellEnergyJ.clone();
    cellSwitches = new long[network.cellCount()];
    radioAwakeSeconds = new double[network.radioCount()];
    pointOfferedMbit = new double[network.pointCount()];
    pointUnmetMbit = pointOfferedMbit.clone();
    pointForecastMbit = pointOfferedMbit.clone();
    for (StepFigure figure : StepFigure.ALL) {
      Measure summed = figure.measure instanceof Measure.Rest rest ? rest.ratio() : figure.measure;
      if (summed instanceof Measure.Ratio ratio) {
        ratios.put(ratio, new double[2]);
      }
    }
  }

  public void add(StepResult step, Throughputs ofStep) {
    double length = step.seconds();
    seconds += length;
    fixedJ += step.fixedEnergyJ();
    loadJ += step.loadEnergyJ();
    sleepJ += step.sleepEnergyJ();
    switchingJ += step.switchingEnergyJ();
    for (int mode = 0; mode < savedByModeJ.length; mode++) {
      savedByModeJ[mode] += step.savedByModeJ(mode);
      for (int b = 0; b < cellEnergyJ.length; b++) {
        cellModeSeconds[mode][b] += step.cellModeShare(b, mode) * length;
      }
    }
    offeredMbit += step.offeredMbps() * length;
    unmetMbit += step.unmetMbps() * length;
    switches += step.switches();
    throughputs.add(ofStep);
    ratios.forEach(
        (ratio, sums) -> {
          sums[0] += ratio.part().applyAsDouble(step) * length;
          sums[1] += ratio.whole().applyAsDouble(step) * length;
        });
    for (int b = 0; b < cellEnergyJ.length; b++) {
      cellEnergyJ[b] += step.cellEnergyJ(b);
      cellAwakeSeconds[b] += step.cellAwakeShare(b) * length;

      cellLoadSeconds[b] += step.cellLoad(b) * length;
      cellServedMbit[b] += step.cellServedMbps(b) * length;
      cellUnmetMbit[b] += step.cellUnmetMbps(b) * length;
      cellSwitches[b] += step.cellSwitches(b);
    }
    for (int r = 0; r < radioAwakeSeconds.length; r++) {
      radioAwakeSeconds[r] += step.radioAwakeShare(r) * length;
    }
    for (int k = 0; k < pointOfferedMbit.length; k++) {
      pointOfferedMbit[k] += step.pointOfferedMbps(k) * length;
      pointUnmetMbit[k] += step.pointUnmetMbps(k) * length;
      pointForecastMbit[k] += step.pointForecastMbps(k) * length;
    }
  }

  public double energyJ() {
    return fixedJ + loadJ + sleepJ + switchingJ;
  }

  double meanPowerW() {
    return share(energyJ(), seconds);
  }

  double ratio(Measure.Ratio ratio) {
    double[] sums = Objects.requireNonNull(ratios.get(ratio));
    return share(sums[0], sums[1]);
  }

  /** Returns the sum over some cells of one of the arrays above. */
  public static double over(int[] cells, double[] byCell) {
    return Vectors.sum(Vectors.of(cells.length, i -> byCell[cells[i]]));
  }

  public double energyKwh() {
    return energyJ() / JOULES_PER_KWH;
  }

  public double servedMbit() {
    return offeredMbit - unmetMbit;
  }

  public double unmetRatio() {
    return share(unmetMbit, offeredMbit);
  }

  /** Returns the sum over the points of the forecast's error, without its sign. */
  double forecastErrorMbit() {
    return Vectors.sum(
        Vectors.of(
            pointOfferedMbit.length, k -> Math.abs(pointForecastMbit[k] - pointOfferedMbit[k])));
  }

  /** Returns a part over its whole, and zero for a whole of nothing. */
  public static double share(double part, double whole) {
    return whole > 0 || Double.isNaN(part) ? part / whole : 0;
  }
}
