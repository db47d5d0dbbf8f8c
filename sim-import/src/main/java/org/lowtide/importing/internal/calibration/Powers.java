package org.lowtide.importing.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * A radio's powers in the form that a meter can tell apart: its idle power, what dormancy saves,
 * what each cell's sleep saves while the radio is awake, and what each cell adds at full load.
 */
public record Powers(double[] watts) {
  static final int IDLE = 0;
  static final int DORMANCY = 1;
  static final int FIRST_CELL = 2;

  /** What a power stands for. */
  public enum Kind {
    IDLE,
    DORMANCY,
    SHUTDOWN,
    LOAD,
    /**
     * What muting saves of the idle power. It is a share of the others, and no entry of its own.
     */
    MUTING,
    /** A muted cell's power at full load, as it errs with the unmuted one. */
    MUTED_LOAD,
    /** The same power, as it errs with what muting leaves of that and of the capacity. */
    MUTED_LOAD_RATIO
  }

  /** Returns each radio's, as the network has them. */
  static List<Powers> of(RadioNetwork network) {
    return of(network, network.units()).subList(0, network.radioCount());
  }

  static List<Powers> of(RadioNetwork network, int[][] units) {
    EnergyModel energy = new EnergyModel(network);
    PlanCosts costs = energy.steadyCosts();
    double[] idleW =
        energy
            .power(
                Sets.of(network.cellOrder().all()), new BitSet(), new double[network.cellCount()])
            .cellW();
    return Stream.of(units)
        .map(
            cells -> {
              return new Powers(
                  Stream.of(
                          DoubleStream.of(
                              Arrays.stream(cells)
                                  .mapToDouble(
                                      b -> idleW[b] - network.cells().get(b).mount().overheadW())
                                  .sum(),
                              costs.marginalW(cells, new BitSet())),
                          Arrays.stream(cells)
                              .mapToDouble(b -> cells.length > 1 ? costs.cellW()[b] : 0),
                          Arrays.stream(cells).mapToDouble(b -> costs.loadW()[b]))
                      .flatMapToDouble(part -> part)
                      .map(value -> Math.max(0, value))
                      .toArray());
            })
        .toList();
  }

  /** Returns the factor on each of the powers, for cells that were awake and loaded so. */
  static double[] factors(double[] awakeShare, double[] load) {
    double radioAwake = 0;
    for (double share : awakeShare) {
      radioAwake = Math.max(radioAwake, share);
    }
    double[] factors = new double[FIRST_CELL + 2 * load.length];
    factors[IDLE] = 1;
    factors[DORMANCY] = radioAwake - 1;
    for (int i = 0; i < load.length; i++) {
      factors[FIRST_CELL + i] = awakeShare[i] - radioAwake;
      factors[FIRST_CELL + load.length + i] = load[i];
    }
    return factors;
  }

  /**
   * Returns what the factors would lose if muting saved all of the idle power. A radio's shared
   * power is muted while none of its cells is fully awake.
   */
  static double[] mutedFactors(double[] awakeShare, double[] mutedShare) {
    double radioAwake = Arrays.stream(awakeShare).max().orElse(0);
    double radioMuted =
        radioAwake
            - IntStream.range(0, awakeShare.length)
                .mapToDouble(i -> awakeShare[i] - mutedShare[i])
                .max()
                .orElse(0);
    double[] factors = new double[FIRST_CELL + 2 * awakeShare.length];
    factors[IDLE] = radioMuted;
    IntStream.range(0, awakeShare.length)
        .forEach(i -> factors[FIRST_CELL + i] = mutedShare[i] - radioMuted);
    return factors;
  }

  int cells() {
    return (watts.length - FIRST_CELL) / 2;
  }

  Kind kind(int power) {
    if (power < FIRST_CELL) {
      return power == IDLE ? Kind.IDLE : Kind.DORMANCY;
    }
    return power < FIRST_CELL + cells() ? Kind.SHUTDOWN : Kind.LOAD;
  }

  double shareOfIdle(int power) {
    return idleW() > 0 ? watts[power] / idleW() : 0;
  }

  /** A femto cell idles at 10 W, and the largest radios at a few kW. */
  boolean hasLikelyIdle() {
    return idleW() >= 5 && idleW() <= 20_000;
  }

  /** The deepest sleep of TR 38.864 leaves 1.8 % of the idle power. */
  boolean hasLikelySleep() {
    return dormantW() >= 0.015 * idleW();
  }

  public double idleW() {
    return watts[IDLE];
  }

  public double dormantW() {
    return Math.max(0, watts[IDLE] - watts[DORMANCY]);
  }

  public double sharedW() {
    return Math.max(
        dormantW(), watts[IDLE] - Arrays.stream(watts, FIRST_CELL, FIRST_CELL + cells()).sum());
  }

  /** Returns what the radio's i-th cell adds by being awake. */
  public double cellW(int i) {
    return watts[FIRST_CELL + i];
  }

  /** Returns what it adds at full load. */
  public double loadW(int i) {
    return watts[FIRST_CELL + cells() + i];
  }
}
