package org.lowtide.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.Power;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Carried;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.Transitions;

/** Integrates one strategy's power and traffic over a step, piece by piece between events. */
final class StepMeter implements StepResult, StateChanges, Sampled {
  /** A stretch of time in which nothing changed, and what the formula makes of it. */
  record Stretch(
      long fromMs, long lengthMs, NetworkState state, Response response, Floors floors) {}

  private final String strategy;
  private final EnergyModel energy;
  private final long stepMs;
  private final double[] energyJ;
  private final double[] switchingJ;
  private final double[] awakeShare;

  /** By mode, then cell. */
  private final double[][] modeShare;

  private final double[] radioAwakeShare;
  private final double[] load;
  private final double[] served;
  private final double[] cellUnmet;
  private final double[] unitFailedShare;
  private final int[] switches;
  private final double[] unmet;
  private final double[] throughput;
  private final List<Change> changes = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final CoveredArea area;
  private @Nullable NetworkState lastState;
  private @Nullable CellStates lastOnAir;
  private double coveredNow;

  /** These two are by mode. */
  private final double[] savingW;

  private final double[] savedJ;
  private double covered;
  private double brokenMbps;
  private Optional<Beside> beside = Optional.empty();
  private double[] offered;
  private double[] forecast;
  private long timeMs;
  private double fixedJ;
  private double loadJ;
  private double sleepJ;
  private int awakeCells;
  private boolean settled = true;

  StepMeter(String strategy, RadioNetwork network, CoveredArea area, long stepMs) {
    this.area = area;
    this.strategy = strategy;
    energy = new EnergyModel(network);
    this.stepMs = stepMs;
    energyJ = new double[network.cellCount()];
    switchingJ = energyJ.clone();
    awakeShare = energyJ.clone();
    modeShare = new double[network.modeCount()][energyJ.length];
    savingW = new double[network.modeCount()];
    savedJ = savingW.clone();
    unitFailedShare = energyJ.clone();
    radioAwakeShare = new double[network.radioCount()];
    load = energyJ.clone();
    served = energyJ.clone();
    cellUnmet = energyJ.clone();
    switches = new int[network.cellCount()];
    unmet = new double[network.pointCount()];
    throughput = unmet.clone();
    offered = unmet.clone();
    forecast = unmet.clone();
  }

  /** Adds a stretch, with what became of its demand and the floors that this is held against. */
  void add(Stretch stretch, Carried response, Floors floors) {
    stretches.add(stretch);
    NetworkState state = stretch.state;
    double seconds = stretch.lengthMs / 1000.0;
    double part = (double) stretch.lengthMs / stepMs;
    if (!state.equals(lastState)) {
      lastState = state;
      changes.add(new Change(stretch.fromMs, state));
      double[] byCell = energy.savingW(state.cells(), state.failed());
      Arrays.fill(savingW, 0);
      IntStream.range(0, byCell.length).forEach(b -> savingW[state.cells().mode(b)] += byCell[b]);
    }
    CellStates onAir = stretch.response.states().withAwake(state.ready());
    if (!onAir.equals(lastOnAir)) {
      lastOnAir = onAir;
      coveredNow = area.share(onAir);
    }
    Vectors.add(savedJ, savingW, seconds);
    IntStream.range(0, load.length).forEach(b -> modeShare[state.cells().mode(b)][b] += part);
    covered += coveredNow * part;
    brokenMbps += floors.brokenMbps(response, energy.network().pointOrder().all()) * part;
    settled &= response.isSettled();
    for (int k = 0; k < unmet.length; k++) {
      throughput[k] += part * response.speedMbps(k);
      unmet[k] += part * response.unmetMbps(k);
    }
    double[] cellLoad = response.loads();
    Power power = energy.power(state.cells(), state.failed(), cellLoad);
    fixedJ += power.fixedW() * seconds;
    loadJ += power.loadW() * seconds;
    sleepJ += power.sleepW() * seconds;
    Vectors.add(energyJ, power.cellW(), seconds);
    state.awake().stream().forEach(b -> awakeShare[b] += part);
    energy.network().radiosOf(state.awake()).stream().forEach(r -> radioAwakeShare[r] += part);
    state.failed().stream()
        .filter(b -> hasFailedWhole(b, state))
        .forEach(b -> unitFailedShare[b] += part);
    Vectors.add(load, cellLoad, part);
    Vectors.add(served, response.cellServedMbps(), part);
    Vectors.add(cellUnmet, response.cellUnmetMbps(), part);

    awakeCells = state.awake().cardinality();
  }

  private boolean hasFailedWhole(int cell, NetworkState state) {
    int radio = energy.network().radio(cell);
    return radio < 0 || energy.hasFailed(radio, state.failed());
  }

  List<Stretch> stretches() {
    return stretches;
  }

  void addSwitches(CellStates before, CellStates after) {
    double[] joules = new Transitions(energy.network()).energyJ(before, after);
    Vectors.add(switchingJ, joules, 1);
    Arrays.setAll(
        switches, b -> switches[b] + (before.awake().get(b) == after.awake().get(b) ? 0 : 1));
  }

  void close(double[] offeredMbps, double[] forecastMbps) {
    offered = offeredMbps;
    forecast = forecastMbps;
    Arrays.setAll(unmet, k -> Math.min(unmet[k], offeredMbps[k]));
  }

  /** Closes a simulated step, which has the switches and the demand of the formula's. */
  void closeBeside(StepMeter formula, List<Replica> replicas) {
    System.arraycopy(formula.switchingJ, 0, switchingJ, 0, switchingJ.length);
    System.arraycopy(formula.switches, 0, switches, 0, switches.length);
    beside = Optional.of(new Beside(formula, replicas));
    close(formula.offered, formula.forecast);
  }

  void nextStep() {
    timeMs += stepMs;
    for (double[] values :
        List.of(
            energyJ,
            switchingJ,
            awakeShare,
            savedJ,
            unitFailedShare,
            radioAwakeShare,
            load,
            served,
            cellUnmet,
            unmet,
            throughput)) {
      Arrays.fill(values, 0);
    }
    Arrays.stream(modeShare).forEach(shares -> Arrays.fill(shares, 0));
    Arrays.fill(switches, 0);
    changes.clear();
    stretches.clear();
    settled = true;
    covered = 0;

    brokenMbps = 0;
    fixedJ = 0;
    loadJ = 0;
    sleepJ = 0;
  }

  @Override
  public String strategy() {
    return strategy;
  }

  @Override
  public long timeMs() {
    return timeMs;
  }

  @Override
  public double seconds() {
    return stepMs / 1000.0;
  }

  @Override
  public double energyJ() {
    return fixedJ + loadJ + sleepJ + switchingEnergyJ();
  }

  @Override
  public double fixedEnergyJ() {
    return fixedJ;
  }

  @Override
  public double loadEnergyJ() {
    return loadJ;
  }

  @Override
  public double sleepEnergyJ() {
    return sleepJ;
  }

  @Override
  public double switchingEnergyJ() {
    return Vectors.sum(switchingJ);
  }

  @Override
  public double offeredMbps() {
    return Vectors.sum(offered);
  }

  @Override
  public double servedMbps() {
    return offeredMbps() - unmetMbps();
  }

  @Override
  public double unmetMbps() {
    return Vectors.sum(unmet);
  }

  @Override
  public double forecastMbps() {
    return Vectors.sum(forecast);
  }

  @Override
  public int awakeCells() {
    return awakeCells;
  }

  @Override
  public int switches() {
    return Arrays.stream(switches).sum();
  }

  @Override
  public double cellEnergyJ(int cell) {
    return energyJ[cell] + switchingJ[cell];
  }

  @Override
  public double cellAwakeShare(int cell) {
    return awakeShare[cell];
  }

  @Override
  public double cellModeShare(int cell, int mode) {
    return modeShare[mode][cell];
  }

  @Override
  public double mutedCells() {
    return energy.network().modes().able(Mode.MUTED).isEmpty()
        ? Double.NaN
        : Vectors.sum(modeShare[Mode.MUTED]);
  }

  @Override
  public double savedByModeJ(int mode) {
    return savedJ[mode];
  }

  @Override
  public double radioAwakeShare(int radio) {
    return radioAwakeShare[radio];
  }

  @Override
  public double cellLoad(int cell) {
    return load[cell];
  }

  @Override
  public double cellServedMbps(int cell) {
    return served[cell];
  }

  @Override
  public double cellUnmetMbps(int cell) {
    return cellUnmet[cell];
  }

  @Override
  public int cellSwitches(int cell) {
    return switches[cell];
  }

  @Override
  public double pointOfferedMbps(int point) {
    return offered[point];
  }

  @Override
  public double pointUnmetMbps(int point) {
    return unmet[point];
  }

  @Override
  public double pointForecastMbps(int point) {
    return forecast[point];
  }

  @Override
  public double pointThroughputMbps(int point) {
    return throughput[point];
  }

  @Override
  public double coveredAreaRatio() {
    return covered;
  }

  @Override
  public List<Change> changes() {
    return changes;
  }

  @Override
  public boolean settled() {
    return settled;
  }

  @Override
  public double brokenPromiseMbps() {
    return brokenMbps;
  }

  @Override
  public Optional<Beside> beside() {
    return beside;
  }

  @Override
  public double unitFailedShare(int cell) {
    return unitFailedShare[cell];
  }
}
