package org.lowtide.core.internal.state;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;

/**
 * What a change of state costs, how long it takes, and what it locks. Planners, the validator, the
 * replay and outside controllers all go by it.
 */
public record Transitions(RadioNetwork network) {
  /** Returns whether a cell may never sleep. */
  public boolean isPinned(int cell) {
    return rules(cell).pinned();
  }

  /** Returns whether a radio may go dormant, as it may unless one of its cells is pinned. */
  public boolean mayGoDormant(int radio) {
    return Arrays.stream(network.cellsOf(radio)).noneMatch(this::isPinned);
  }

  /** Returns whether one of some sectors has several cells, any of which may sleep. */
  public boolean leavesCoverageOpen(int[][] sectors) {
    return Stream.of(sectors)
        .anyMatch(cells -> cells.length > 1 && Arrays.stream(cells).noneMatch(this::isPinned));
  }

  /**
   * Returns for how long a cell stays as it is after the order to wake, or after going to sleep.
   */
  public long lockMs(int cell, boolean awake) {
    return awake ? rules(cell).minAwakeMs() : rules(cell).minAsleepMs();
  }

  /**
   * Returns how many switches a cell may have made in a day, and still go to sleep. It must have
   * one more left to wake with, so the cap never keeps a cell from its users.
   */
  public int mostSwitchesBeforeSleep(int cell) {
    return rules(cell).dailySwitches() - 2;
  }

  /** Returns how long a cell takes to wake. Its dormant radio wakes side by side with it. */
  public long wakeDelayMs(int cell) {
    return rules(cell).wakeDelayMs();
  }

  public long radioWakeDelayMs(int radio) {
    return network.radios().get(radio).switching().wakeDelayMs();
  }

  /** Returns how long a cell takes to serve after its order, with its radio dormant or not. */
  public long leadMs(int cell, boolean radioDormant) {
    return Math.max(wakeDelayMs(cell), radioDormant ? radioWakeDelayMs(network.radio(cell)) : 0);
  }

  /** Returns how long a cell on air takes to leave a mode. Entering one takes no time. */
  public long leavingMs(int cell, int mode) {
    return network.modes().of(cell, mode).delayMs();
  }

  /** Returns the rules of a change between two modes on air, in the form of those of waking. */
  public Switching onAir(int cell, int from, int to) {
    double joules =
        network.modes().of(cell, from).energyJ() + network.modes().of(cell, to).energyJ();
    return from == to ? Switching.FREE : new Switching(joules, leavingMs(cell, from), 0, 0, false);
  }

  /**
   * Returns the energy of going from some states to others, by cell. A cell wakes in a lower mode,
   * or sleeps from there, at no further cost.
   */
  public double[] energyJ(CellStates before, CellStates after) {
    double[] joules = energyJ(before.awake(), after.awake());
    before.changedOnAir(after).stream()
        .forEach(b -> joules[b] += onAir(b, before.mode(b), after.mode(b)).energyJ());
    return joules;
  }

  /** Returns the energy of one change of a cell, without its radio's. */
  public double cellEnergyJ(int cell) {
    return rules(cell).energyJ();
  }

  public double radioEnergyJ(int radio) {
    return network.radios().get(radio).switching().energyJ();
  }

  /** Returns the energy of going from one awake set to another, by the cell that causes it. */
  public double[] energyJ(BitSet before, BitSet after) {
    BitSet cells = Sets.copy(before);
    cells.xor(after);
    double[] joules = Vectors.of(network.cellCount(), b -> cells.get(b) ? cellEnergyJ(b) : 0);
    BitSet radios = network.radiosOf(before);
    radios.xor(network.radiosOf(after));
    for (int r : Sets.members(radios)) {
      int[] causes = Sets.within(network.cellsOf(r), cells);
      for (int b : causes) {
        joules[b] += radioEnergyJ(r) / causes.length;
      }
    }
    return joules;
  }

  /**
   * Returns what a planner is charged for changing the state of a cell or a radio. While hardware
   * wakes the old plan still runs, so what it draws meanwhile is spent on top.
   *
   * @param surplusW what it draws awake beyond what it draws asleep
   * @param paybackMs the time over which the energy is spread; zero makes switching free
   */
  public static double chargeW(Switching rules, boolean wakes, double surplusW, long paybackMs) {
    double wakingJ = wakes ? Math.max(0, surplusW) * rules.wakeDelayMs() / 1000 : 0;
    return paybackMs == 0 ? 0 : (rules.energyJ() + wakingJ) * 1000 / paybackMs;
  }

  /**
   * Returns the name of the rule that keeps a cell out of the state that is wanted, if one does.
   */
  public Optional<String> obstacle(NetworkState state, int cell, boolean wantedAwake) {
    if (wantedAwake && state.mustSleep().get(cell)) {
      return Optional.of(state.failed().get(cell) ? "outage" : "min_asleep");
    }
    if (!wantedAwake && state.mustBeAwake().get(cell)) {
      if (isPinned(cell)) {
        return Optional.of("always_awake");
      }
      return Optional.of(state.spent().get(cell) ? "max_switches_per_day" : "min_awake");
    }
    return Optional.empty();
  }

  private Switching rules(int cell) {
    return network.cells().get(cell).switching();
  }
}
