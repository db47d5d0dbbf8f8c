package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.network.LoadedNetwork;

/**
 * Every radio's powers, fitted to the readings before a given time. Nothing later has any effect on
 * them.
 */
public final class Calibration {
  /** Where one of a radio's powers came from. */
  public enum Source {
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
  final List<MeterFit> meterFits;
  final List<Powers> presets;
  private final List<TypicalPowers> typical;

  private final List<MutingFit> mutingFits;

  private Calibration(
      MeteredRadios radios,
      MeterShifts shifts,
      List<Powers> presets,
      List<TypicalPowers> typical,
      List<MeterFit> meterFits,
      List<MutingFit> mutingFits) {
    this.mutingFits = mutingFits;
    this.radios = radios;
    this.shifts = shifts;
    this.presets = presets;
    this.typical = typical;
    this.meterFits = meterFits;
    fits = byRadio(radios, meterFits);
    network = radios.network();
    meter = radios.meter();
    untilMs = radios.untilMs();
  }

  /** Aligns the meter, fits each radio alone, and fits it again with what its type has shown. */
  public static Calibration fit(
      LoadedNetwork loaded, Counters counters, MeterTable meter, long untilMs) {
    MeteredRadios radios = new MeteredRadios(loaded.network(), meter, counters, untilMs);
    List<Powers> presets = Powers.of(loaded.network());
    MeterShifts shifts = MeterShifts.find(radios, presets);
    List<MutingFit> muting =
        IntStream.range(0, radios.meters())
            .mapToObj(
                m ->
                    MutingFit.of(
                        radios.training(m, shifts.byMeterMs()[m]),
                        radios.of(m, presets::get),
                        rounds(meter)))
            .toList();
    List<RadioFit> alone = byRadio(radios, fitEach(radios, shifts, muting, presets::get));
    if (alone.stream().allMatch(fit -> fit.fitted().isEmpty())) {
      throw meter.table.error(
          "no reading before "
              + counters.data.time(untilMs)
              + " has counters to go with it, so there is nothing to fit. Start the simulation"
              + " later, or give earlier rows");
    }
    List<TypicalPowers> typical = TypicalPowers.byRadio(loaded, alone);
    List<MeterFit> fits =
        fitEach(radios, shifts, muting, r -> typical.get(r).prior(presets.get(r)));
    return new Calibration(radios, shifts, presets, typical, fits, muting);
  }

  /** The median of coarse readings is one of their steps, so those take plain least squares. */
  private static int rounds(MeterTable meter) {
    return meter.isCoarse() ? 1 : ROUNDS;
  }

  /** Returns the readings of a meter that test the fit. */
  RadioReadings heldOut(int own) {
    return mutingFits.get(own).apply(radios.heldOut(own, shifts.byMeterMs()[own]));
  }

  /**
   * Returns what muting leaves of a radio's idle power, if its meter has shown that. A site's
   * overhead is not muted.
   */
  public OptionalDouble mutedRatio(int radio) {
    int own = meter.meterOf(radio);
    double radiosW =
        meterFits.get(own).radios().stream().mapToDouble(fit -> fit.powers().idleW()).sum();
    return mutingFits.get(own).saving().stream()
        .filter(any -> radiosW > 0)
        .map(saved -> Math.max(0, 1 - saved * (radiosW + meterFits.get(own).overheadW()) / radiosW))
        .findFirst();
  }

  /** Returns what it leaves of the power of a load, if the meter has shown that too. */
  public OptionalDouble mutedLoadRatio(int radio) {
    return mutingFits.get(meter.meterOf(radio)).loadRatio();
  }

  /**
   * Returns how far a saving can rest on a power. Sleep that always comes with muting is not shown
   * by itself.
   */
  Source evidence(int radio, int power) {
    Source source = source(radio, power);
    boolean hidden =
        mutingFits.get(meter.meterOf(radio)).hidesSleep()
            && presets.get(radio).kind(power) != Powers.Kind.LOAD;
    return hidden && source == Source.FITTED ? Source.TYPE : source;
  }

  private static List<MeterFit> fitEach(
      MeteredRadios radios, MeterShifts shifts, List<MutingFit> muting, IntFunction<Powers> prior) {
    List<MeterFit> fits = new ArrayList<>();
    for (int m = 0; m < radios.meters(); m++) {
      List<Powers> priors = radios.of(m, prior);
      MeterFit fit =
          MeterFit.of(
              muting.get(m).apply(radios.training(m, shifts.byMeterMs()[m])),
              priors,
              radios.meter().bySite,
              rounds(radios.meter()));
      if (!radios.counters().states.isSleepStated()) {
        fit = fit.withoutCuts(priors);
      }
      // At a site's meter, other loads that fall at night may be all that muting seems to save.
      OptionalDouble saving = muting.get(m).saving();
      if (saving.isPresent() && !radios.meter().bySite) {
        fit = fit.noDearerThanMuted(1 - saving.getAsDouble());
      }
      fits.add(fit);
    }
    return fits;
  }

  private static List<RadioFit> byRadio(MeteredRadios radios, List<MeterFit> byMeter) {
    RadioFit[] fits = new RadioFit[radios.network().radioCount()];
    for (int m = 0; m < byMeter.size(); m++) {
      int[] own = radios.meter().radiosOf[m];
      for (int i = 0; i < own.length; i++) {
        fits[own[i]] = byMeter.get(m).radios().get(i);
      }
    }
    return List.of(fits);
  }

  /**
   * Returns a cell's part of what its site's meter shows beyond the radios; nothing without such a
   * meter.
   */
  public OptionalDouble overheadW(int cell) {
    int radio = network.radio(cell);
    if (!meter.bySite || fits.get(radio).fitted().isEmpty()) {
      return OptionalDouble.empty();
    }
    int site = meter.meterOf(radio);
    return OptionalDouble.of(
        meterFits.get(site).overheadW()
            / Arrays.stream(meter.radiosOf[site]).map(r -> network.cellsOf(r).length).sum());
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
        Cell cell = cells.get(own[i]).with(power);
        if (cell.muting().isPresent() && mutedRatio(r).isPresent()) {
          Mode assumed = cell.muting().get();
          cell =
              cell.with(
                  assumed.withPowers(
                      mutedRatio(r).getAsDouble(), mutedLoadRatio(r).orElse(assumed.loadRatio())));
        }
        cells.set(own[i], cell.withOverhead(overheadW(own[i]).orElse(cell.mount().overheadW())));
      }
    }
    return network.withHardware(cells, fittedRadios);
  }

  /** Says what was found and what was assumed. */
  public void describe(Notes notes) {
    shifts.warnOfAny(meter);
    warnOfAssumed(Source.TYPE, "assumed from others of their type");
    warnOfAssumed(Source.PRESET, "assumed from the preset, and may decide the saving");
    IntPredicate absurd =
        r -> source(r, Powers.IDLE) == Source.FITTED && !fits.get(r).powers().hasLikelyIdle();
    String slip =
        "have a fitted idle power below 5 W or above 20 kW, which no radio has. Check "
            + meter.table.key("columns.energy_wh.unit")
            + " and power.meter_readings";
    if (2 * IntStream.range(0, fits.size()).filter(absurd).count() > fits.size()) {
      meter.table.doubt("most radios " + slip);
    } else {
      warnOfRadios(absurd, slip);
    }
    warnOfRadios(
        r ->
            source(r, Powers.DORMANCY) == Source.FITTED
                && !meter.bySite
                && !fits.get(r).powers().hasLikelySleep(),
        "have a fitted sleep power of almost nothing, as in a power cut. If it was one, correct the"
            + " column of time asleep, or traffic.unavailable_rows");
    warnOfRadios(
        r ->
            mutedRatio(r).isEmpty()
                && Arrays.stream(network.cellsOf(r))
                    .anyMatch(network.modes().able(Mode.MUTED)::get),
        "can mute, but their readings do not show what that saves, so it is assumed");
    if (meter.bySite) {
      notes.fact(
          "",
          Words.format(
              "each meter is a site's; %,.0f W in all are put down to overhead that never sleeps",
              meterFits.stream().mapToDouble(MeterFit::overheadW).sum()));
    }
    notes.fact("", "powers fitted to the readings before " + radios.counters().data.time(untilMs));
  }

  private void warnOfAssumed(Source source, String assumed) {
    warnOfRadios(
        r -> source(r, Powers.IDLE) == source,
        "have no usable reading, so their powers are " + assumed);
    warnOfRadios(
        r -> source(r, Powers.DORMANCY) == source && new Transitions(network).mayGoDormant(r),
        "were never seen both awake and dormant, so what their sleep saves is " + assumed);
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
