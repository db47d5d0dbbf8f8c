package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/**
 * The cell m has a radio and a meter of its own. It idles at 200 W, and full load adds 100 W.
 * Muted, it keeps a quarter of the power of its load, and half of its capacity. By the preset,
 * sleep saves a fifth of the idle power. The fit sees two days, and the third is held out.
 */
class MutedMeterTest {
  private static final IntToDoubleFunction NEVER = hour -> 0;
  private static final IntToDoubleFunction NIGHTS = hour -> hour % 24 < 6 ? 1 : 0;

  @TempDir Path folder;
  private Imported imported;
  private double mutedW = 100;
  private double dormantW = 60;
  private boolean bySite;
  private DoubleUnaryOperator reading = watts -> watts;
  private IntToDoubleFunction loads = hour -> (1 + hour * hour % 7) / 8.0;

  /** Takes the shares of each hour for which m is muted and asleep. */
  private Calibration fit(IntToDoubleFunction mutedShare, IntToDoubleFunction asleepShare) {
    StringBuilder counters = new StringBuilder("time,cell,mbps,load,muted,asleep");
    StringBuilder meter = new StringBuilder(bySite ? "time,site,energy_wh" : "time,cell,energy_wh");
    for (int hour = 0; hour < 72; hour++) {
      String time = ";" + Instant.ofEpochMilli(Imported.at(hour));
      double muted = mutedShare.applyAsDouble(hour);
      double asleep = asleepShare.applyAsDouble(hour);
      double full = 1 - muted - asleep;
      double load = asleep == 1 ? 0 : loads.applyAsDouble(hour);
      // Even traffic takes twice the load while the capacity is halved.
      double mutedLoad = muted == 0 ? 0 : load * 2 * muted / (2 * muted + full);
      double watts =
          200 * full + mutedW * muted + dormantW * asleep + 100 * (load - 0.75 * mutedLoad);
      counters.append(time + ",m," + load + "," + load + "," + muted + "," + asleep);
      counters.append(time + ",z,1,0.1,0,0");
      meter.append(time + (bySite ? ",Oak," : ",m,") + reading.applyAsDouble(watts));
    }
    imported =
        new Workspace(folder)
            .table("cells", "cell,sector,site,tier;m,s,Oak,macro;z,s,Elm,pico")
            .table("t", counters.toString())
            .table("meter", meter.toString())
            .config(
                "network: {rates: measured, cells: cells}",
                "tiers: {macro: {max_power_w: 400, fixed_share: 0.5, sleep_power_w: 160,"
                    + " muting: {fixed_power_ratio: 0.9}}}",
                "traffic: {file: t}",
                "power: {meter: meter}",
                "simulation: {period: 1h, step: 1h}")
            .load();
    Calibration fit =
        Calibration.fit(imported.loaded, imported.counters(), imported.meter(), Imported.at(48));
    fit.describe(imported.notes);
    return fit;
  }

  private int radio() {
    return imported.network.radio(0);
  }

  private static double idleW(RadioNetwork network, BitSet awake, BitSet muted) {
    return new EnergyModel(network)
        .power(CellStates.of(awake).withMuted(muted), new BitSet(), new double[2])
        .cellW()[0];
  }

  private List<String> doubts(Calibration fit, boolean seenMuted) {
    return Doubt.all(fit.fitted(), Optional.of(fit), b -> seenMuted).stream()
        .filter(own -> own.cells()[0] == 0)
        .map(DoubtTest::brief)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1", "0.5"})
  void bothRatiosAreFoundFromWholeRowsAndFromParts(double share) {
    Calibration fit = fit(hour -> hour % 24 < 9 ? share : 0, hour -> hour % 24 > 19 ? 1 : 0);
    assertThat(fit.mutedRatio(radio()).orElseThrow()).isCloseTo(0.5, within(1e-3));
    assertThat(fit.mutedLoadRatio(radio()).orElseThrow()).isCloseTo(0.25, within(1e-3));
    assertThat(fit.fits.get(radio()).powers().watts())
        .containsExactly(new double[] {200, 140, 0, 100}, within(0.1));
    assertThat(fit.fitted().modes().of(0, Mode.MUTED).loadRatio()).isCloseTo(0.25, within(1e-3));
    assertThat(idleW(fit.fitted(), Sets.of(0, 1), Sets.of(0))).isCloseTo(100, within(0.1));
    assertThat(new Evaluation(fit).errorRatio).isLessThan(1e-3);
    assertThat(imported.warnings()).doesNotContain("can mute");
  }

  /** The preset would have the radio draw 160 W asleep, and no radio draws less muted. */
  @ParameterizedTest
  @CsvSource({"100, 100", "180, 160"})
  void anAssumedSleepGivesWayToAFittedMuting(double metered, double asleepW) {
    mutedW = metered;
    Calibration fit = fit(NIGHTS, NEVER);
    assertThat(idleW(fit.fitted(), Sets.of(0, 1), Sets.of(0))).isCloseTo(metered, within(0.1));
    assertThat(idleW(fit.fitted(), Sets.of(1), Sets.of())).isCloseTo(asleepW, within(0.1));
    assertThat(fit.source(radio(), Powers.DORMANCY)).isEqualTo(Calibration.Source.PRESET);
  }

  @Test
  void aSleepThatWasMeteredDoesNotGiveWay() {
    dormantW = 130;
    Calibration fit = fit(NIGHTS, hour -> hour % 24 > 19 ? 1 : 0);
    assertThat(idleW(fit.fitted(), Sets.of(1), Sets.of())).isCloseTo(130, within(0.1));
  }

  /** Other loads of the site may have fallen at night. */
  @Test
  void aSitesMeterIsTooWeakToMoveAnAssumedSleep() {
    bySite = true;
    Calibration fit = fit(NIGHTS, NEVER);
    assertThat(fit.mutedRatio(radio()).orElseThrow()).isCloseTo(0.5, within(1e-3));
    assertThat(idleW(fit.fitted(), Sets.of(1), Sets.of())).isCloseTo(160, within(0.1));
    assertThat(doubts(fit, true)).contains("MUTING TYPE 0 40 80");
  }

  @Test
  void whatWasFittedHasANarrowRange() {
    Calibration fit = fit(NIGHTS, hour -> hour % 24 > 19 ? 1 : 0);
    assertThat(doubts(fit, true))
        .containsExactly(
            "DORMANCY FITTED 133.3 140 147",
            "LOAD FITTED 90.9 100 110",
            "MUTING FITTED 83.3 100 120",
            "MUTED_LOAD FITTED 22.7 25 27.5",
            "MUTED_LOAD_RATIO FITTED 20.8 25 30");
  }

  @Test
  void withoutMutedRowsTheRatiosStayAssumed() {
    Calibration fit = fit(NEVER, NIGHTS);
    assertThat(fit.mutedRatio(radio())).isEmpty();
    assertThat(fit.mutedLoadRatio(radio())).isEmpty();
    assertThat(fit.evidence(radio(), Powers.DORMANCY)).isEqualTo(Calibration.Source.FITTED);
    assertThat(doubts(fit, true))
        .contains("MUTING PRESET 0 20 88", "MUTED_LOAD_RATIO FITTED 25 50 100");
    assertThat(imported.warnings()).contains("1 of 2 radios can mute, but their readings");
  }

  /** Half of each night's rows is sleep, and the other half muting. */
  @Test
  void sleepThatAlwaysComesWithMutingIsNotShown() {
    IntToDoubleFunction half = hour -> hour % 24 < 10 ? 0.5 : 0;
    Calibration fit = fit(half, half);
    assertThat(fit.mutedRatio(radio())).isEmpty();
    assertThat(fit.source(radio(), Powers.DORMANCY)).isEqualTo(Calibration.Source.FITTED);
    assertThat(fit.evidence(radio(), Powers.DORMANCY)).isEqualTo(Calibration.Source.TYPE);
    assertThat(fit.evidence(radio(), Powers.FIRST_CELL + 1)).isEqualTo(Calibration.Source.FITTED);
  }

  @Test
  void mutingWithoutLoadShowsTheFixedRatioAlone() {
    loads = hour -> hour % 24 < 6 ? 0.001 : (1 + hour * hour % 7) / 8.0;
    Calibration fit = fit(NIGHTS, NEVER);
    assertThat(fit.mutedRatio(radio()).orElseThrow()).isCloseTo(0.5, within(1e-3));
    assertThat(fit.mutedLoadRatio(radio())).isEmpty();
    assertThat(fit.fitted().modes().of(0, Mode.MUTED).loadRatio()).isEqualTo(0.5);
  }

  @Test
  void noMutingSavesMoreThanSevenTenths() {
    mutedW = 20;
    assertThat(fit(NIGHTS, NEVER).mutedRatio(radio()).orElseThrow()).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void aSitesOverheadIsNotMuted() {
    bySite = true;
    reading = watts -> watts + 300;
    assertThat(fit(NIGHTS, NEVER).mutedRatio(radio()).orElseThrow()).isCloseTo(0.5, within(1e-3));
  }

  /** The meter fails at all but the two lightest loads. */
  @Test
  void aMeterThatReadsNothingIsBelievedOnlyInSleep() {
    dormantW = 0;
    reading = watts -> watts > 230 ? 0 : watts;
    Calibration fit = fit(NEVER, NIGHTS);
    assertThat(fit.fits.get(radio()).powers().watts())
        .containsExactly(new double[] {200, 200, 0, 100}, within(0.1));
    assertThat(imported.warnings())
        .contains("1 of 2 radios have a fitted sleep power of almost nothing");
  }

  @Test
  void aMetersLastDigitWidensWhatSleepSaves() {
    loads = hour -> (1 + hour * hour % 7) / 10.0;
    assertThat(doubts(fit(NEVER, NIGHTS), true)).contains("DORMANCY FITTED 123.3 140 157");
  }
}
