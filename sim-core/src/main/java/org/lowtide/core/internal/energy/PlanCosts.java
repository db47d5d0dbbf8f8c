package org.lowtide.core.internal.energy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The energy model in the form that optimizers minimise: the power of a plan, plus the charge for
 * switching to it, as a sum of terms.
 *
 * @param network the network, which says what cells share a radio
 * @param baseW the cost with every cell asleep
 * @param cellW what each cell adds by being awake and idle; may be negative
 * @param radioW what each radio adds once any of its cells is awake; may be negative
 * @param loadW what each cell adds at full load
 * @param lower what the lower modes change
 */
public record PlanCosts(
    RadioNetwork network,
    double baseW,
    double[] cellW,
    double[] radioW,
    double[] loadW,
    Lower lower) {
  /**
   * What each lower mode adds, which is negative where it pays. Other modes have no entries.
   *
   * @param cellW by mode, then cell
   * @param radioW by mode, then radio, once that is the mode of its most wakeful cell
   */
  public record Lower(double[][] cellW, double[][] radioW) {
    /** Returns those of some cells and radios, numbered by their places in the lists. */
    public Lower at(int[] cells, int[] radios) {
      return new Lower(
          Arrays.stream(cellW).map(own -> Vectors.pick(own, cells)).toArray(double[][]::new),
          Arrays.stream(radioW).map(own -> Vectors.pick(own, radios)).toArray(double[][]::new));
    }
  }

  /** For a planner that lowers no cell. */
  public PlanCosts(
      RadioNetwork network, double baseW, double[] cellW, double[] radioW, double[] loadW) {
    this(network, baseW, cellW, radioW, loadW, new Lower(new double[0][], new double[0][]));
  }

  /** Returns what a cell adds by being idle in a mode. */
  public double cellW(int cell, int mode) {
    return mode == Mode.ASLEEP
        ? 0
        : cellW[cell] + (mode == Mode.AWAKE ? 0 : lower.cellW[mode][cell]);
  }

  /** Returns what a radio adds, given each cell's mode. */
  public double radioW(int radio, IntUnaryOperator modeOf) {
    double mostW = Double.NEGATIVE_INFINITY;
    for (int b : network.cellsOf(radio)) {
      int mode = modeOf.applyAsInt(b);
      if (mode != Mode.ASLEEP) {
        mostW = Math.max(mostW, mode == Mode.AWAKE ? 0 : lower.radioW[mode][radio]);
      }
    }
    return Double.isInfinite(mostW) ? 0 : radioW[radio] + mostW;
  }

  /** Returns what a cell adds at full load. */
  public double loadW(int cell, int mode) {
    return loadW[cell] * network.modes().of(cell, mode).loadRatio();
  }

  /**
   * Returns what it would add to the idle cost to take one cell, or several of one radio, to a
   * mode.
   */
  public double changeW(int[] cells, int mode, IntUnaryOperator modeOf) {
    double changeW = 0;
    for (int b : cells) {
      changeW += cellW(b, mode) - cellW(b, modeOf.applyAsInt(b));
    }
    int radio = network.radio(cells[0]);
    return radio < 0
        ? changeW
        : changeW
            + radioW(radio, b -> Sets.has(cells, b) ? mode : modeOf.applyAsInt(b))
            - radioW(radio, modeOf);
  }

  /** Returns the cost of states that carry nothing. */
  public double idleW(CellStates cells) {
    return cells.lower().isEmpty()
        ? idleW(cells.awake())
        : baseW
            + Vectors.sum(Vectors.of(cellW.length, b -> cellW(b, cells.mode(b))))
            + Vectors.sum(Vectors.of(radioW.length, r -> radioW(r, cells::mode)));
  }

  /** Returns the cost of these loads, by cell. */
  public double ofLoadsW(CellStates cells, double[] load) {
    return Vectors.dot(
        cells.lower().isEmpty() ? loadW : Vectors.of(load.length, b -> loadW(b, cells.mode(b))),
        load);
  }

  public double totalW(CellStates cells, double[] load) {
    return idleW(cells) + ofLoadsW(cells, load);
  }

  /** Returns costs below which no choice of modes takes any plan, for a bound that knows none. */
  public PlanCosts leastInAnyMode() {
    PlanCosts least = new PlanCosts(network, baseW, cellW.clone(), radioW.clone(), loadW.clone());
    for (int mode : network.modes().lower()) {
      for (int b : Sets.members(network.modes().able(mode))) {
        least.cellW[b] = Math.min(least.cellW[b], cellW(b, mode));
        least.loadW[b] = Math.min(least.loadW[b], loadW(b, mode));
      }
      Arrays.setAll(
          least.radioW, r -> Math.min(least.radioW[r], radioW[r] + lower.radioW[mode][r]));
    }
    return least;
  }

  /** Returns the cost of an awake set that carries nothing. */
  public double idleW(BitSet awake) {
    return baseW + sum(cellW, awake) + sum(radioW, network.radiosOf(awake));
  }

  /** Returns the cost of an awake set with these loads, by cell. */
  public double totalW(BitSet awake, double[] load) {
    return idleW(awake) + Vectors.dot(loadW, load);
  }

  /**
   * Returns what a cell adds to the other cells of a set: its own cost, and its radio's if it is
   * alone.
   */
  public double marginalW(int cell, BitSet awake) {
    return marginalW(new int[] {cell}, awake);
  }

  /** The same for one cell, or several of one radio. */
  public double marginalW(int[] cells, BitSet awake) {
    double ownW = 0;
    int counted = 0;
    for (int b : cells) {
      ownW += cellW[b];
      counted -= awake.get(b) ? 1 : 0;
    }
    int radio = network.radio(cells[0]);
    if (radio < 0) {
      return ownW;
    }
    for (int b : network.cellsOf(radio)) {
      counted += awake.get(b) ? 1 : 0;
    }
    return counted > 0 ? ownW : ownW + radioW[radio];
  }

  /** Returns a cell's own cost, and an even part of its radio's. */
  public double apportionedW(int cell) {
    int radio = network.radio(cell);
    return cellW[cell] + (radio < 0 ? 0 : radioW[radio] / network.cellsOf(radio).length);
  }

  /** Returns a cost that no plan with these cells exceeds. */
  public double mostW(BitSet cells) {
    return baseW
        + cells.stream().mapToDouble(b -> Math.abs(cellW[b]) + loadW[b]).sum()
        + Arrays.stream(radioW).map(Math::abs).sum();
  }

  /** Returns the costs under which every plan is free. */
  public PlanCosts free() {
    return new PlanCosts(
        network, 0, new double[cellW.length], new double[radioW.length], new double[cellW.length]);
  }

  /** Returns the same costs for {@link RadioNetwork#sorted}. */
  public PlanCosts sorted(RadioNetwork sorted) {
    return new PlanCosts(
        sorted,
        baseW,
        network.cellOrder().sort(cellW),
        network.radioOrder().sort(radioW),
        network.cellOrder().sort(loadW),
        lower.at(network.cellOrder().all(), network.radioOrder().all()));
  }

  private static double sum(double[] watts, BitSet members) {
    return members.stream().mapToDouble(i -> watts[i]).sum();
  }
}
