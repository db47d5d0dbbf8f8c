package org.lowtide.core.internal.energy;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.CellStates;

/**
 * The energy model in the form that optimizers minimise: the power of a plan, plus the charge for
 * switching to it, as a sum of terms.
 *
 * @param network the network, which says what cells share a radio
 * @param baseW the cost with every cell asleep
 * @param cellW what each cell adds by being awake and idle; may be negative
 * @param radioW what each radio adds once any of its cells is awake; may be negative
 * @param loadW what each cell adds at full load
 * @param muted what muting changes
 */
public record PlanCosts(
    RadioNetwork network,
    double baseW,
    double[] cellW,
    double[] radioW,
    double[] loadW,
    Muted muted) {
  /**
   * What muting adds, which is negative where it pays. Both are empty if nothing can mute.
   *
   * @param cellW by cell
   * @param radioW by radio, once all of its awake cells are muted
   */
  public record Muted(double[] cellW, double[] radioW) {}

  /** For a planner that mutes nothing. */
  public PlanCosts(
      RadioNetwork network, double baseW, double[] cellW, double[] radioW, double[] loadW) {
    this(network, baseW, cellW, radioW, loadW, new Muted(new double[0], new double[0]));
  }

  /** Returns the cost of states that carry nothing. */
  public double idleW(CellStates cells) {
    return cells.muted().isEmpty()
        ? idleW(cells.awake())
        : idleW(cells.awake())
            + sum(muted.cellW, cells.muted())
            + sum(muted.radioW, EnergyModel.mutedRadios(network, cells));
  }

  /** Returns what a cell adds at full load. */
  public double loadW(int cell, boolean isMuted) {
    return isMuted ? loadW[cell] * network.muting().of(cell).loadRatio() : loadW[cell];
  }

  /** Returns the cost of these loads, by cell, while some cells are muted. */
  public double ofLoadsW(BitSet mutedCells, double[] load) {
    return Vectors.dot(
        mutedCells.isEmpty() ? loadW : Vectors.of(load.length, b -> loadW(b, mutedCells.get(b))),
        load);
  }

  public double totalW(CellStates cells, double[] load) {
    return idleW(cells) + ofLoadsW(cells.muted(), load);
  }

  /**
   * Returns costs below which no choice of muting takes any plan, for a bound that knows no muting.
   */
  public PlanCosts leastWithMuting() {
    return new PlanCosts(
        network,
        baseW,
        Vectors.of(cellW.length, b -> cellW[b] + Math.min(0, muted.cellW[b])),
        Vectors.of(radioW.length, r -> radioW[r] + muted.radioW[r]),
        Vectors.of(loadW.length, b -> loadW(b, network.canMute(b))));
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
        muted.cellW.length == 0
            ? muted
            : new Muted(
                network.cellOrder().sort(muted.cellW), network.radioOrder().sort(muted.radioW)));
  }

  private static double sum(double[] watts, BitSet members) {
    return members.stream().mapToDouble(i -> watts[i]).sum();
  }
}
