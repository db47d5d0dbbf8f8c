package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lowtide.core.Network;
import org.lowtide.core.StepResult;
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

  /** Returns all of a network's. Without a meter, nothing has been observed. */
  public static List<Doubt> all(RadioNetwork network, Optional<Calibration> calibration) {
    List<Doubt> all = new ArrayList<>();
    int[][] units = network.units();
    List<Powers> powers = Powers.of(network, units);
    for (int unit = 0; unit < units.length; unit++) {
      int radio = network.radio(units[unit][0]);
      int first = all.size();
      addUnit(
          all,
          units[unit],
          radio,
          powers.get(unit),
          power ->
              calibration
                  .filter(own -> radio >= 0)
                  .map(own -> own.source(radio, power))
                  .orElse(Calibration.Source.PRESET));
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
   * fall at night, and shows no radio alone.
   */
  private Doubt through(MeterTable meter) {
    if (source != Calibration.Source.FITTED || !isOfSleep()) {
      return this;
    }
    double low = Math.max(0, (meter.bySite ? watts / SITE_SPREAD : lowW) - meter.resolutionW);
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
    if (kind == Powers.Kind.LOAD) {
      return step.cellLoad(cells[0]);
    }
    double unitAwake = radio < 0 ? step.cellAwakeShare(cells[0]) : step.radioAwakeShare(radio);
    return kind == Powers.Kind.DORMANCY ? unitAwake - 1 : step.cellAwakeShare(cells[0]) - unitAwake;
  }

  public boolean isOfSleep() {
    return kind != Powers.Kind.LOAD;
  }

  /**
   * Names the powers that are taken to be off in the same direction: those of one kind, source and
   * carrier.
   */
  public String group(Network network) {
    return kind + " " + source + " " + network.carrier(cells[0]);
  }
}
