package org.lowtide.core.internal.energy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.state.CellStates;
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
  public Power power(BitSet awake, BitSet failed, double[] load) {
    double fixedW = 0;
    double loadW = 0;
    double sleepW = 0;
    double[] cellW = new double[network.cellCount()];
    for (int b = 0; b < cellW.length; b++) {
      Cell cell = network.cells().get(b);
      double fixed = cell.mount().overheadW() + (awake.get(b) ? cell.power().fixedW() : 0);
      double dynamic = awake.get(b) ? cell.power().loadW() * load[b] : 0;
      double asleep = awake.get(b) || failed.get(b) ? 0 : cell.power().sleepW();
      fixedW += fixed;
      loadW += dynamic;
      sleepW += asleep;
      cellW[b] = fixed + dynamic + asleep;
    }
    for (int r = 0; r < network.radioCount(); r++) {
      if (Sets.any(network.cellsOf(r), awake)) {
        fixedW += share(network.radioSharedPowerW(r), r, awake::get, cellW);
      } else {
        sleepW += share(network.radioSleepPowerW(r), r, b -> !failed.get(b), cellW);
      }
    }
    return new Power(fixedW, loadW, sleepW, cellW);
  }

  /** The same, with some cells muted. */
  public Power power(CellStates cells, BitSet failed, double[] load) {
    if (cells.muted().isEmpty()) {
      return power(cells.awake(), failed, load);
    }
    Power unmuted =
        power(
            cells.awake(),
            failed,
            Vectors.of(
                load.length,
                b -> load[b] * (cells.muted().get(b) ? network.muting().of(b).loadRatio() : 1)));
    double[] savedW = mutingSavingW(cells);
    Vectors.add(unmuted.cellW(), savedW, -1);
    return new Power(
        unmuted.fixedW() - Vectors.sum(savedW), unmuted.loadW(), unmuted.sleepW(), unmuted.cellW());
  }

  /**
   * Returns the fixed power that each muted cell saves, with an even part of what its radio saves
   * if all of its awake cells are muted.
   */
  public double[] mutingSavingW(CellStates cells) {
    double[] savedW = new double[network.cellCount()];
    cells.muted().stream().forEach(b -> savedW[b] = cellMutingW(b));
    mutedRadios(network, cells).stream()
        .forEach(r -> share(radioMutingW(r), r, cells.muted()::get, savedW));
    return savedW;
  }

  /** Returns the radios that are awake for muted cells alone. */
  static BitSet mutedRadios(RadioNetwork network, CellStates cells) {
    return Sets.minus(network.radiosOf(cells.muted()), network.radiosOf(cells.full()));
  }

  /**
   * A muted cell draws no less than it would asleep, even where its sleep would let its radio go
   * dormant.
   */
  private double cellMutingW(int cell) {
    int radio = network.radio(cell);
    double radioW = radio < 0 ? 0 : Math.min(0, mutableW(radio));
    double mostW = network.fixedPowerW(cell) - network.sleepPowerW(cell) + radioW;
    double wantedW = network.fixedPowerW(cell) * (1 - network.muting().of(cell).fixedRatio());
    return Math.max(0, Math.min(wantedW, mostW));
  }

  /**
   * A radio keeps the share of its power that its least thrifty cell does. With any one muted cell
   * on air, it draws no less than it would dormant.
   */
  private double radioMutingW(int radio) {
    double ratio = 0;
    double leastOnAirW = Double.POSITIVE_INFINITY;
    int[] able = Sets.within(network.cellsOf(radio), network.muting().able());
    for (int b : able) {
      ratio = Math.max(ratio, network.muting().of(b).fixedRatio());
      leastOnAirW =
          Math.min(leastOnAirW, network.fixedPowerW(b) - cellMutingW(b) - network.sleepPowerW(b));
    }
    double wantedW = able.length == 0 ? 0 : network.radioSharedPowerW(radio) * (1 - ratio);
    return Math.max(0, Math.min(wantedW, mutableW(radio) + leastOnAirW));
  }

  /** Returns what muting may take from a radio. One that never goes dormant sets no limit. */
  private double mutableW(int radio) {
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
   * Returns what each sleeping cell saves against being awake and idle, with an even part of what
   * its radio saves if that is dormant. The load that moves to other cells is not counted.
   */
  public double[] sleepSavingW(BitSet awake, BitSet failed) {
    IntPredicate sleeps = b -> !awake.get(b) && !failed.get(b);
    double[] savedW =
        Vectors.of(
            network.cellCount(),
            b -> sleeps.test(b) ? network.fixedPowerW(b) - network.sleepPowerW(b) : 0);
    for (int r = 0; r < network.radioCount(); r++) {
      if (!Sets.any(network.cellsOf(r), awake)) {
        share(dormancyW(r), r, sleeps, savedW);
      }
    }
    return savedW;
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
    double[] mutedW = new double[network.muting().able().isEmpty() ? 0 : cellW.length];
    for (int b : Sets.members(network.muting().able())) {
      boolean isMuted = state.muted().get(b);
      double changeW =
          state.awake().get(b)
              ? Transitions.chargeW(
                  new Transitions(network).ofMuting(b), isMuted, cellMutingW(b), paybackMs)
              : 0;
      cellW[b] += isMuted ? changeW : 0;
      mutedW[b] = (isMuted ? -changeW : changeW) - cellMutingW(b);
    }
    return new PlanCosts(
        network,
        baseW,
        cellW,
        radioW,
        Vectors.of(cellW.length, network::loadPowerW),
        new PlanCosts.Muted(
            mutedW, Vectors.of(mutedW.length == 0 ? 0 : radioW.length, r -> -radioMutingW(r))));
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
