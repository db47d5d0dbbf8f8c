package org.lowtide.core.internal.energy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.Transitions;

/**
 * What a network draws in a given state at given loads. Planning, validation and replay all ask it.
 *
 * <p>What cells share is put down to them in equal parts: a radio's power to its awake cells, or
 * else to those in service, and a site's overhead to all of its cells.
 */
public record EnergyModel(RadioNetwork network) {
  /**
   * Equation (5), with sleep power and shared hardware. A waking cell counts as awake. A failed one
   * draws nothing, nor does a radio all of whose cells have failed.
   */
  public Power power(CellStates cells, BitSet failed, double[] load) {
    BitSet awake = cells.awake();
    double fixedW = 0;
    double loadW = 0;
    double sleepW = 0;
    double[] cellW = new double[network.cellCount()];
    for (int b = 0; b < cellW.length; b++) {
      Cell cell = network.cells().get(b);
      int mode = cells.mode(b);
      double fixed =
          cell.mount().overheadW()
              + (awake.get(b) ? cell.power().fixedW() - cellSavingW(b, mode) : 0);
      double dynamic =
          awake.get(b)
              ? cell.power().loadW() * load[b] * network.modes().of(b, mode).loadRatio()
              : 0;
      double asleep = awake.get(b) || failed.get(b) ? 0 : cell.power().sleepW();
      fixedW += fixed;
      loadW += dynamic;
      sleepW += asleep;
      cellW[b] = fixed + dynamic + asleep;
    }
    for (int r = 0; r < network.radioCount(); r++) {
      if (Sets.any(network.cellsOf(r), awake)) {
        fixedW +=
            share(network.radioSharedPowerW(r) - radioSavingW(r, cells), r, awake::get, cellW);
      } else {
        sleepW += share(network.radioSleepPowerW(r), r, b -> !failed.get(b), cellW);
      }
    }
    return new Power(fixedW, loadW, sleepW, cellW);
  }

  /** The same, with these cells fully awake. */
  public Power power(BitSet awake, BitSet failed, double[] load) {
    return power(CellStates.of(awake), failed, load);
  }

  /**
   * Returns what each cell's mode saves against being fully awake and idle, with an even part of
   * what its radio saves. The load that moves to other cells is not counted.
   */
  public double[] savingW(CellStates cells, BitSet failed) {
    double[] savedW =
        Vectors.of(network.cellCount(), b -> failed.get(b) ? 0 : cellSavingW(b, cells.mode(b)));
    for (int r = 0; r < network.radioCount(); r++) {
      if (Sets.any(network.cellsOf(r), cells.awake())) {
        share(radioSavingW(r, cells), r, cells.awake()::get, savedW);
      } else {
        share(dormancyW(r), r, b -> !failed.get(b), savedW);
      }
    }
    return savedW;
  }

  /**
   * A cell on air draws no less than it would asleep, even where its sleep would let its radio go
   * dormant.
   */
  private double cellSavingW(int cell, int mode) {
    if (mode == Mode.AWAKE) {
      return 0;
    }
    double asleepW = network.fixedPowerW(cell) - network.sleepPowerW(cell);
    if (mode == Mode.ASLEEP) {
      return asleepW;
    }
    int radio = network.radio(cell);
    double mostW = asleepW + (radio < 0 ? 0 : Math.min(0, lowerableW(radio)));
    double wantedW = network.fixedPowerW(cell) * (1 - network.modes().of(cell, mode).fixedRatio());
    return Math.max(0, Math.min(wantedW, mostW));
  }

  /** An awake radio takes the mode of its most wakeful cell. */
  private double radioSavingW(int radio, CellStates cells) {
    double savedW = Double.POSITIVE_INFINITY;
    for (int b : network.cellsOf(radio)) {
      savedW = cells.awake().get(b) ? Math.min(savedW, radioSavingW(radio, cells.mode(b))) : savedW;
    }
    return savedW;
  }

  /**
   * In a mode on air, a radio keeps the share of its power that its least thrifty cell does. With
   * any one such cell, it draws no less than it would dormant.
   */
  private double radioSavingW(int radio, int mode) {
    if (mode == Mode.AWAKE) {
      return 0;
    }
    double ratio = 0;
    double leastOnAirW = Double.POSITIVE_INFINITY;
    int[] able = Sets.within(network.cellsOf(radio), network.modes().able(mode));
    for (int b : able) {
      ratio = Math.max(ratio, network.modes().of(b, mode).fixedRatio());
      leastOnAirW = Math.min(leastOnAirW, cellSavingW(b, Mode.ASLEEP) - cellSavingW(b, mode));
    }
    double wantedW = able.length == 0 ? 0 : network.radioSharedPowerW(radio) * (1 - ratio);
    return Math.max(0, Math.min(wantedW, lowerableW(radio) + leastOnAirW));
  }

  /** Returns what a lower mode may take from a radio. One that never goes dormant sets no limit. */
  private double lowerableW(int radio) {
    return new Transitions(network).mayGoDormant(radio)
        ? dormancyW(radio)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether a radio has failed, as it has once all of its cells have. */
  public boolean hasFailed(int radio, BitSet failedCells) {
    return Arrays.stream(network.cellsOf(radio)).allMatch(failedCells::get);
  }

  /** Returns what a radio's own power falls by as it goes dormant. */
  private double dormancyW(int radio) {
    return network.radioSharedPowerW(radio) - network.radioSleepPowerW(radio);
  }

  /**
   * Shares an amount among those of a radio's cells that bear it. Returns it, or zero if none does.
   */
  private double share(double amount, int radio, IntPredicate bears, double[] byCell) {
    int count = 0;
    for (int b : network.cellsOf(radio)) {
      count += bears.test(b) ? 1 : 0;
    }
    for (int b : network.cellsOf(radio)) {
      byCell[b] += bears.test(b) ? amount / count : 0;
    }
    return count == 0 ? 0 : amount;
  }

  /**
   * Returns the costs of the plans that may follow a state.
   *
   * @param paybackMs the time over which a switch's energy is spread; zero makes switching free
   */
  public PlanCosts costs(NetworkState state, long paybackMs) {
    double baseW = 0;
    double[] cellW = new double[network.cellCount()];
    for (int b : network.cellOrder().all()) {
      Cell cell = network.cells().get(b);
      Options own =
          Options.of(
              cell.power(),
              cell.switching(),
              state.awake().get(b),
              state.failed().get(b),
              paybackMs);
      baseW += own.asleepW + cell.mount().overheadW();
      cellW[b] = own.addedW;
    }
    double[] radioW = new double[network.radioCount()];
    for (int r = 0; r < radioW.length; r++) {
      Radio radio = network.radios().get(r);
      Options own =
          Options.of(
              radio.power(),
              radio.switching(),
              Sets.any(network.cellsOf(r), state.awake()),
              hasFailed(r, state.failed()),
              paybackMs);
      baseW += own.asleepW;
      radioW[r] = own.addedW;
    }
    double[][] lowerCellW = new double[network.modeCount()][0];
    double[][] lowerRadioW = new double[network.modeCount()][0];
    for (int b : Sets.members(state.cells().lower())) {
      cellW[b] += changeW(state, b, Mode.AWAKE, paybackMs);
    }
    for (int mode : network.modes().lower()) {
      lowerCellW[mode] =
          Vectors.of(
              cellW.length,
              b ->
                  network.modes().able(mode).get(b)
                      ? changeW(state, b, mode, paybackMs)
                          - changeW(state, b, Mode.AWAKE, paybackMs)
                          - cellSavingW(b, mode)
                      : 0);
      lowerRadioW[mode] = Vectors.of(radioW.length, r -> -radioSavingW(r, mode));
    }
    return new PlanCosts(
        network,
        baseW,
        cellW,
        radioW,
        Vectors.of(cellW.length, network::loadPowerW),
        new PlanCosts.Lower(lowerCellW, lowerRadioW));
  }

  /** Returns the charge for taking a cell that is on air to a mode there. */
  private double changeW(NetworkState state, int cell, int to, long paybackMs) {
    int from = state.cells().mode(cell);
    return from == Mode.ASLEEP
        ? 0
        : Transitions.chargeW(
            new Transitions(network).onAir(cell, from, to),
            true,
            cellSavingW(cell, from) - cellSavingW(cell, to),
            paybackMs);
  }

  /** What it costs to plan a cell or a radio asleep, and what being awake adds to that. */
  private record Options(double asleepW, double addedW) {
    static Options of(
        PowerModel power, Switching rules, boolean awake, boolean failed, long paybackMs) {
      double sleepW = failed ? 0 : power.sleepW();
      double changeW =
          Transitions.chargeW(rules, !awake, power.fixedW() - power.sleepW(), paybackMs);
      return new Options(
          sleepW + (awake ? changeW : 0), power.fixedW() - sleepW + (awake ? -changeW : changeW));
    }
  }

  /** Returns the costs of a plan with no past: those of the hardware alone. */
  public PlanCosts steadyCosts() {
    return costs(NetworkState.initial(network), 0);
  }

  /**
   * Returns what sleep leaves of the idle power of all cells and radios, without the sites'
   * overhead.
   */
  public double sleepToIdleRatio() {
    Power asleep = power(new BitSet(), new BitSet(), new double[network.cellCount()]);
    Power idle =
        power(Sets.of(network.cellOrder().all()), new BitSet(), new double[network.cellCount()]);
    return asleep.sleepW() / (idle.fixedW() - asleep.fixedW());
  }
}
