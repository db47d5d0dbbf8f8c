package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.network.NetworkLoader;

/**
 * Every radio's powers, fitted to the readings before a given time. Nothing later has any effect on
 * them.
 */
public final class Calibration {
  /** Where one of a radio's powers came from. */
  enum Source {
    FITTED,
    TYPE,
    PRESET
  }

  /** The rounds of a fit. Each costs a least-squares solve, and gives wild readings less weight. */
  private static final int ROUNDS = 40;

  public final RadioNetwork network;
  public final MeterTable meter;
  public final long untilMs;
  public final MeterShifts shifts;
  public final List<RadioFit> fits;
  final MeteredRadios radios;
  final List<Powers> presets;
  private final List<TypicalPowers> typical;

  private Calibration(
      MeteredRadios radios,
      MeterShifts shifts,
      List<Powers> presets,
      List<TypicalPowers> typical,
      List<RadioFit> fits) {
    this.radios = radios;
    this.shifts = shifts;
    this.presets = presets;
    this.typical = typical;
    this.fits = fits;
    network = radios.network();
    meter = radios.meter();
    untilMs = radios.untilMs();
  }

  /** Aligns the meter, fits each radio alone, and fits it again with what its type has shown. */
  public static Calibration fit(
      NetworkLoader.Loaded loaded, Counters counters, MeterTable meter, long untilMs) {
    MeteredRadios radios = new MeteredRadios(loaded.network(), meter, counters, untilMs);
    List<Powers> presets = Powers.of(loaded.network());
    MeterShifts shifts = MeterShifts.find(radios, presets);
    List<RadioFit> alone = fitEach(radios, shifts, presets::get);
    if (alone.stream().allMatch(fit -> fit.fitted().isEmpty())) {
      throw meter.table.error(
          "no reading before "
              + counters.data.time(untilMs)
              + " has counters to go with it, so there is nothing to fit. Start the simulation"
              + " later, or give earlier rows");
    }
    List<TypicalPowers> typical = TypicalPowers.byRadio(loaded, alone);
    List<RadioFit> fits = fitEach(radios, shifts, r -> typical.get(r).prior(presets.get(r)));
    return new Calibration(radios, shifts, presets, typical, fits);
  }

  private static List<RadioFit> fitEach(
      MeteredRadios radios, MeterShifts shifts, IntFunction<Powers> prior) {
    return IntStream.range(0, radios.network().radioCount())
        .mapToObj(
            r -> RadioFit.of(radios.training(r, shifts.byRadioMs()[r]), prior.apply(r), ROUNDS))
        .toList();
  }

  Source source(int radio, int power) {
    if (fits.get(radio).fitted().get(power)) {
      return Source.FITTED;
    }
    Powers.Kind kind = presets.get(radio).kind(power);
    return typical.get(radio).medians().containsKey(kind) ? Source.TYPE : Source.PRESET;
  }

  /** Returns the network with the fitted powers. */
  public RadioNetwork fitted() {
    List<Cell> cells = new ArrayList<>(network.cells());
    List<Radio> fittedRadios = new ArrayList<>();
    for (int r = 0; r < network.radioCount(); r++) {
      Powers powers = fits.get(r).powers();
      PowerModel shared = new PowerModel(powers.sharedW(), 0, powers.dormantW());
      fittedRadios.add(new Radio(network.radioId(r), shared, network.radios().get(r).switching()));
      int[] own = network.cellsOf(r);
      for (int i = 0; i < own.length; i++) {
        PowerModel power = new PowerModel(powers.cellW(i), powers.loadW(i), 0);
        cells.set(own[i], cells.get(own[i]).with(power));
      }
    }
    return network.withHardware(cells, fittedRadios);
  }

  /** Says what was found and what was assumed. */
  public void describe(Notes notes) {
    shifts.warnOfAny(meter);
    warnOfAssumed(Source.TYPE, "assumed from others of their type");
    warnOfAssumed(Source.PRESET, "assumed from the preset, and may decide the saving");
    notes.fact("", "powers fitted to the readings before " + radios.counters().data.time(untilMs));
  }

  private void warnOfAssumed(Source source, String assumed) {
    warnOfRadios(
        r -> source(r, Powers.IDLE) == source,
        "have no usable reading, so their powers are " + assumed);
    warnOfRadios(
        r -> source(r, Powers.DORMANCY) == source,
        "were never seen dormant, so their sleep power is " + assumed);
    warnOfRadios(
        r -> allShutdownsFrom(r, source),
        "were never seen with a carrier shut down, so what that saves is " + assumed);
  }

  private boolean allShutdownsFrom(int radio, Source source) {
    int cells = presets.get(radio).cells();
    return cells > 1
        && IntStream.range(0, cells).allMatch(i -> source(radio, Powers.FIRST_CELL + i) == source);
  }

  private void warnOfRadios(IntPredicate concerned, String text) {
    long count = IntStream.range(0, fits.size()).filter(concerned).count();
    if (count > 0) {
      meter.table.warn(Words.format("%,d of %,d radios %s", count, fits.size(), text));
    }
  }
}
