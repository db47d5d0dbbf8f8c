package org.lowtide.core.internal.energy;

import java.util.BitSet;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.state.NetworkState;

/**
 * What a network draws in a given state at given loads, and what a change of state takes. Planning,
 * validation and replay all ask it.
 */
public record EnergyModel(RadioNetwork network) {
  /** Equation (5), with sleep power. A waking cell counts as awake; a failed one draws nothing. */
  public Power power(BitSet awake, BitSet failed, double[] load) {
    double fixedW = 0;
    double loadW = 0;
    double sleepW = 0;
    double[] cellW = new double[network.cellCount()];
    for (int b = 0; b < cellW.length; b++) {
      PowerModel own = network.cells().get(b).power();
      if (awake.get(b)) {
        fixedW += own.fixedW();
        loadW += own.loadW() * load[b];
        cellW[b] = own.fixedW() + own.loadW() * load[b];
      } else if (!failed.get(b)) {
        sleepW += own.sleepW();
        cellW[b] = own.sleepW();
      }
    }
    return new Power(fixedW, loadW, sleepW, cellW);
  }

  /** Returns the energy of going from one awake set to another, by cell. */
  public double[] switchingJ(BitSet before, BitSet after) {
    return Vectors.of(
        network.cellCount(),
        b -> before.get(b) == after.get(b) ? 0 : network.cells().get(b).switching().energyJ());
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
      boolean awake = state.awake().get(b);
      double asleepW = state.failed().get(b) ? 0 : cell.power().sleepW();
      double changeW = changeW(cell.power(), cell.switching(), awake, paybackMs);
      baseW += asleepW + (awake ? changeW : 0);
      cellW[b] = cell.power().fixedW() - asleepW + (awake ? -changeW : changeW);
    }
    return new PlanCosts(baseW, cellW, Vectors.of(cellW.length, network::loadPowerW));
  }

  /** Returns the costs of a plan with no past: those of the hardware alone. */
  public PlanCosts steadyCosts() {
    return costs(NetworkState.initial(network), 0);
  }

  private static double changeW(PowerModel power, Switching rules, boolean awake, long paybackMs) {
    // While hardware wakes, the old plan still runs, so its power is spent on top.
    double wakingJ =
        awake ? 0 : Math.max(0, power.fixedW() - power.sleepW()) * rules.wakeDelayMs() / 1000;
    return paybackMs == 0 ? 0 : (rules.energyJ() + wakingJ) * 1000 / paybackMs;
  }
}
