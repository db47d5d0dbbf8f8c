package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.lowtide.core.Network;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.engine.StateChanges;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.MeterTable;

/**
 * One of the powers on which a saving rests, and how far it may be off.
 *
 * @param kind what it stands for
 * @param cells the cells that it is put down to
 * @param radio their radio, or -1
 * @param watts the value that the run uses
 * @param lowW the least that it may be
 * @param highW the most
 * @param source where it came from
 */
public record Doubt(
    Powers.Kind kind,
    int[] cells,
    int radio,
    double watts,
    double lowW,
    double highW,
    Calibration.Source source) {
  /**
   * The share of the idle power that a sleep saves which was never seen. docs/counters.md has the
   * sources of these constants.
   */
  private static final double LEAST_SAVED = 0.25;

  private static final double MOST_SAVED = 0.98;

  private static final double SITE_SPREAD = 2;

  /** By source, the factor by which a power may be too low or too high. */
  private static final Map<Calibration.Source, Double> SLEEP_SPREAD =
      Map.of(Calibration.Source.FITTED, 1.05);

  private static final Map<Calibration.Source, Double> LOAD_SPREAD =
      Map.of(
          Calibration.Source.FITTED,
          1.1,
          Calibration.Source.TYPE,
          1.6,
          Calibration.Source.PRESET,
          2.0);

  /** The most of the idle power that muting saves in any source. The least is nothing. */
  private static final double MOST_MUTED = 0.44;

  /**
   * The factor by which a fitted saving of muting may be off. It is a small difference of two
   * powers.
   */
  private static final double MUTING_SPREAD = 1.2;

  /**
   * The same for the power of a muted cell's traffic, unless both its capacity and its power at a
   * load were seen.
   */
  private static final double MUTED_LOAD_SPREAD = 2;

  /**
   * Returns all of a network's. Without a meter, no power has been observed.
   *
   * @param seenMuted whether a cell's muted capacity has been learnt
   */
  public static List<Doubt> all(
      RadioNetwork network, Optional<Calibration> calibration, IntPredicate seenMuted) {
    List<Doubt> all = new ArrayList<>();
    int[][] units = network.units();
    double[] mutingW =
        new EnergyModel(network)
            .savingW(
                CellStates.of(Sets.of(network.cellOrder().all()))
                    .withMuted(network.modes().able(Mode.MUTED)),
                new BitSet());
    List<Powers> powers = Powers.of(network, units);
    for (int unit = 0; unit < units.length; unit++) {
      int radio = network.radio(units[unit][0]);
      int first = all.size();
      double idleW = powers.get(unit).idleW();
      addUnit(
          all,
          units[unit],
          radio,
          powers.get(unit),
          power ->
              calibration
                  .filter(own -> radio >= 0)
                  .map(own -> own.evidence(radio, power))
                  .orElse(Calibration.Source.PRESET));
      Optional<Calibration> fit = calibration.filter(own -> radio >= 0);
      boolean fitted = fit.filter(own -> own.mutedRatio(radio).isPresent()).isPresent();
      boolean loadFitted = fit.filter(own -> own.mutedLoadRatio(radio).isPresent()).isPresent();
      all.addAll(
          ofMuting(
              network,
              List.copyOf(all.subList(first, all.size())),
              mutingW,
              idleW,
              fitted,
              b -> loadFitted && seenMuted.test(b)));
      calibration.ifPresent(
          own -> all.subList(first, all.size()).replaceAll(doubt -> doubt.through(own.meter)));
    }
    return all;
  }

  private static void addUnit(
      List<Doubt> all,
      int[] cells,
      int radio,
      Powers powers,
      IntFunction<Calibration.Source> sources) {
    Doubt dormancy =
        new Doubt(
                Powers.Kind.DORMANCY,
                cells,
                radio,
                powers.watts()[Powers.DORMANCY],
                LEAST_SAVED * powers.idleW(),
                MOST_SAVED * powers.idleW(),
                sources.apply(Powers.DORMANCY))
            .narrowed(SLEEP_SPREAD);
    all.add(dormancy);
    for (int i = 0; i < cells.length; i++) {
      int[] own = {cells[i]};
      if (cells.length > 1) {
        // Carriers that share an amplifier save nothing by sleeping alone.
        all.add(
            new Doubt(
                    Powers.Kind.SHUTDOWN,
                    own,
                    radio,
                    powers.cellW(i),
                    0,
                    dormancy.highW / cells.length,
                    sources.apply(Powers.FIRST_CELL + i))
                .narrowed(SLEEP_SPREAD));
      }
      all.add(
          new Doubt(
                  Powers.Kind.LOAD,
                  own,
                  radio,
                  powers.loadW(i),
                  0,
                  0,
                  sources.apply(Powers.FIRST_CELL + cells.length + i))
              .narrowed(LOAD_SPREAD));
    }
  }

  /** Returns what muting adds to a unit's doubts, of which the first is its dormancy. */
  private static List<Doubt> ofMuting(
      RadioNetwork network,
      List<Doubt> unit,
      double[] mutingW,
      double idleW,
      boolean fitted,
      IntPredicate loadSeen) {
    int[] cells = Sets.within(unit.get(0).cells, network.modes().able(Mode.MUTED));
    if (cells.length == 0) {
      return List.of();
    }
    double savedW = Arrays.stream(cells).mapToDouble(b -> mutingW[b]).sum();
    Calibration.Source source = fitted ? Calibration.Source.FITTED : Calibration.Source.PRESET;
    double mostW = MOST_MUTED * idleW * cells.length / unit.get(0).cells.length;
    List<Doubt> doubts =
        new ArrayList<>(
            List.of(
                new Doubt(Powers.Kind.MUTING, cells, unit.get(0).radio, savedW, 0, mostW, source)
                    .narrowed(Map.of(Calibration.Source.FITTED, MUTING_SPREAD))));
    for (Doubt load : unit) {
      if (load.kind == Powers.Kind.LOAD && network.modes().able(Mode.MUTED).get(load.cells[0])) {
        double ratio = network.modes().of(load.cells[0], Mode.MUTED).loadRatio();
        double spread = loadSeen.test(load.cells[0]) ? MUTING_SPREAD : MUTED_LOAD_SPREAD;
        doubts.add(load.scaled(Powers.Kind.MUTED_LOAD, ratio));
        doubts.add(
            load.scaled(Powers.Kind.MUTED_LOAD_RATIO, ratio).narrowed(Map.of(load.source, spread)));
      }
    }
    return doubts;
  }

  private Doubt scaled(Powers.Kind other, double ratio) {
    return new Doubt(other, cells, radio, ratio * watts, ratio * lowW, ratio * highW, source);
  }

  /**
   * Returns it with the spread of its source, if that has one. Else its range is made to hold its
   * value.
   */
  private Doubt narrowed(Map<Calibration.Source, Double> spreads) {
    Double spread = spreads.get(source);
    return spread == null
        ? new Doubt(
            kind, cells, radio, watts, Math.min(watts, lowW), Math.max(watts, highW), source)
        : new Doubt(kind, cells, radio, watts, watts / spread, watts * spread, source);
  }

  /**
   * Widens a fitted saving by the meter's last digit. A site's meter also sees other loads that
   * fall at night, and shows no radio alone. Those may be all that muting seems to save.
   */
  private Doubt through(MeterTable meter) {
    if (source != Calibration.Source.FITTED || !isOfSleep()) {
      return this;
    }
    double siteLowW = kind == Powers.Kind.MUTING ? 0 : watts / SITE_SPREAD;
    double low = Math.max(0, (meter.bySite ? siteLowW : lowW) - meter.resolutionW);
    double high = (meter.bySite ? watts * SITE_SPREAD : highW) + meter.resolutionW;
    return new Doubt(
        kind,
        cells,
        radio,
        watts,
        low,
        high,
        meter.bySite || meter.isCoarse() ? Calibration.Source.TYPE : source);
  }

  /**
   * Returns the factor on this power in a step's mean power. That on a saving of sleep is negative.
   */
  public double factor(StepResult step) {
    if (!isOfSleep()) {
      double muted =
          step.cellMutedShare(cells[0]) > 0
              ? step.cellMutedShare(cells[0]) / step.cellAwakeShare(cells[0])
              : 0;
      return step.cellLoad(cells[0]) * (kind == Powers.Kind.LOAD ? 1 - muted : muted);
    }
    if (kind == Powers.Kind.MUTING) {
      return -Arrays.stream(cells).mapToDouble(step::cellMutedShare).sum() / cells.length;
    }
    double unitAwake = radio < 0 ? step.cellAwakeShare(cells[0]) : step.radioAwakeShare(radio);
    if (kind == Powers.Kind.DORMANCY) {
      // What has failed draws nothing, whatever its sleep would save.
      return unitAwake + ((StateChanges) step).unitFailedShare(cells[0]) - 1;
    }
    return step.cellAwakeShare(cells[0]) - unitAwake;
  }

  /** Returns whether it is what a sleep saves, of a cell or of its antennas. */
  public boolean isOfSleep() {
    return kind != Powers.Kind.LOAD
        && kind != Powers.Kind.MUTED_LOAD
        && kind != Powers.Kind.MUTED_LOAD_RATIO;
  }

  /**
   * Names the powers that are taken to be off in the same direction: those of one kind, source and
   * carrier.
   */
  public String group(Network network) {
    return (kind == Powers.Kind.MUTED_LOAD ? Powers.Kind.LOAD : kind)
        + " "
        + source
        + " "
        + network.carrier(cells[0]);
  }
}
