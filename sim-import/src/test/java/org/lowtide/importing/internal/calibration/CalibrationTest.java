package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/**
 * Meters without noise. The radio r has the cells a and b. It draws 200 W idle and 50 W dormant.
 * Their shutdowns save 30 and 40 W, and their full loads add 100 and 160 W. The radio s is of its
 * type, and t has one cell. The fit sees two days, and the third is held out.
 */
class CalibrationTest {
  private static final int HOURS = 72;
  private static final long UNTIL_MS = Imported.T0 + 48 * Imported.HOUR_MS;

  @TempDir Path folder;
  private final StringBuilder counters = new StringBuilder("time,cell,mbps,load,available");
  private final StringBuilder meter = new StringBuilder("time,radio,energy_wh");
  private Imported imported;

  private static Instant time(int hour) {
    return Instant.ofEpochMilli(Imported.T0 + hour * Imported.HOUR_MS);
  }

  private double count(int hour, String cell, double load, boolean awake) {
    counters.append(";" + time(hour) + "," + cell + ",1," + (awake ? load + ",1" : "0,0"));
    return awake ? load : 0;
  }

  /** Writes the counters of r, and returns its watts. */
  private double radio(int hour, boolean sleeps) {
    boolean a = !sleeps || !Set.of(0, 1, 2, 7, 8).contains(hour % 24);
    boolean b = !sleeps || hour % 24 > 5;
    double loadW =
        100 * count(hour, "a", hour * hour % 7 / 8.0, a)
            + 160 * count(hour, "b", hour * 3 % 5 / 8.0, b);
    return a || b ? 130 + (a ? 30 : 0) + (b ? 40 : 0) + loadW : 50;
  }

  private Calibration fit(boolean sleeps, int earlyHours, IntToDoubleFunction factor) {
    for (int hour = 0; hour < HOURS; hour++) {
      meter.append(
          ";" + time(hour - earlyHours) + ",r," + factor.applyAsDouble(hour) * radio(hour, sleeps));
    }
    imported =
        new Workspace(folder)
            .table("cells", "cell,sector,carrier,radio;a,x,A,r;b,x,B,r;c,y,A,s;d,y,B,s;e,z,A,t")
            .table("t", counters.toString())
            .table("m", meter.toString())
            .config(
                "network: {rates: measured, cells: cells}",
                "tiers: {macro: {max_power_w: 100, fixed_share: 0.5, sleep_power_w: 10,"
                    + " site_overhead_w: 7}}",
                "traffic: {file: t}",
                "power: {meter: m}",
                "simulation: {period: 1h, step: 1h}")
            .load();
    Calibration calibration =
        Calibration.fit(imported.loaded, imported.counters(), imported.meter(), UNTIL_MS);
    calibration.describe(imported.notes);
    return calibration;
  }

  private static void assertPowers(Calibration calibration, int radio, double... watts) {
    assertThat(calibration.fits.get(radio).powers().watts()).containsExactly(watts, within(0.2));
  }

  @Test
  void thePowersAreFoundDespiteAWildReadingAndLentToTheType() {
    Calibration calibration = fit(true, 0, hour -> hour == 12 ? 5 : 1);
    assertPowers(calibration, 0, 200, 150, 30, 40, 100, 160);
    assertPowers(calibration, 1, 200, 150, 40, 40, 160, 160);
    assertPowers(calibration, 2, 50, 40, 0, 50);
    RadioNetwork network = calibration.fitted();
    assertThat(
            new double[] {
              network.radioSharedPowerW(0),
              network.radioSleepPowerW(0),
              network.fixedPowerW(0),
              network.fixedPowerW(1),
              network.loadPowerW(0),
              network.loadPowerW(1)
            })
        .containsExactly(new double[] {130, 50, 30, 40, 100, 160}, within(0.2));
    assertThat(imported.warnings())
        .contains(
            "1 of 3 radios have no usable reading, so their powers are assumed from others",
            "1 of 3 radios were never seen both awake and dormant, so what their sleep saves is"
                + " assumed from the preset",
            "1 of 3 radios were never seen with a carrier shut down, so what that saves is assumed"
                + " from others")
        .doesNotContain("out of step", "what that saves is assumed from the preset");
    assertThat(imported.facts()).contains("readings before 2026-03-18T00:00:00Z");
  }

  @Test
  void eachPowerHasTheRangeOfItsSource() {
    Calibration calibration = fit(true, 0, hour -> 1);
    List<Doubt> doubts = Doubt.all(calibration.fitted(), Optional.of(calibration), b -> false);
    assertThat(doubts)
        .map(DoubtTest::brief)
        .containsExactly(
            "DORMANCY FITTED 142.9 150 157.5",
            "SHUTDOWN FITTED 28.6 30 31.5",
            "LOAD FITTED 90.9 100 110",
            "SHUTDOWN FITTED 38.1 40 42",
            "LOAD FITTED 145.5 160 176",
            "DORMANCY TYPE 50 150 196",
            "SHUTDOWN TYPE 0 40 98",
            "LOAD TYPE 100 160 256",
            "SHUTDOWN TYPE 0 40 98",
            "LOAD TYPE 100 160 256",
            "DORMANCY PRESET 12.5 40 49",
            "LOAD PRESET 25 50 100");
  }

  @Test
  void aMeterInTheWrongUnitIsFoundOut() {
    fit(true, 0, hour -> 1000);
    assertThat(imported.warnings())
        .contains("1 of 3 radios have a fitted idle power below 5 W or above");
  }

  /** Dormant hours at 0.5 W. */
  @Test
  void unavailableRowsAtAlmostNoPowerAreNoSleep() {
    assertPowers(fit(true, 0, hour -> hour % 24 < 3 ? 0.01 : 1), 0, 200, 160, 30, 40, 100, 160);
  }

  /** By the preset, dormancy saves 80 % of the idle power, and a cell's shutdown 40 %. */
  @Test
  void whatWasNeverSeenKeepsThePresetsShareOfTheIdlePower() {
    assertPowers(fit(false, 0, hour -> 1), 0, 200, 160, 80, 80, 100, 160);
    assertThat(imported.warnings())
        .contains(
            "3 of 3 radios were never seen both awake and dormant",
            "2 of 3 radios were never seen with a carrier");
  }

  @ParameterizedTest
  @CsvSource({"1, 1h later", "-2, 2h earlier"})
  void aMeterThatIsOutOfStepIsAligned(int earlyHours, String words) {
    Calibration calibration = fit(true, earlyHours, hour -> hour < 48 ? 1 : 2);
    assertThat(calibration.shifts.byMeterMs()).containsExactly(earlyHours * Imported.HOUR_MS, 0, 0);
    assertPowers(calibration, 0, 200, 150, 30, 40, 100, 160);
    assertThat(imported.warnings())
        .contains("for 1 radio of 1, and was aligned", "stamped " + words);
    Evaluation evaluation = new Evaluation(calibration);
    assertThat(evaluation.rows).isEqualTo(24 - Math.abs(earlyHours) + Math.max(0, -earlyHours));
    assertThat(Json.number(evaluation.byRadio().get(0), "time_shift_s"))
        .isEqualTo(3600.0 * earlyHours);
  }

  /** On the third day the meter reads a quarter more, so the fit misses it by a fifth. */
  @Test
  void theHeldOutDayTestsTheFitAndDoesNotChangeIt() throws IOException {
    Evaluation evaluation = new Evaluation(fit(true, 0, hour -> hour < 48 ? 1 : 1.25));
    assertThat(evaluation.rows).isEqualTo(24);
    assertThat(evaluation.errorRatio).isCloseTo(0.2, within(1e-4));
    assertThat(evaluation.scaledPresetErrorRatio)
        .isStrictlyBetween(0.1, evaluation.presetErrorRatio);
    JsonNode radios = Json.parse(Json.line(evaluation.byRadio()));
    assertThat(radios.findValuesAsText("sleep_power_is"))
        .containsExactly("fitted", "type", "preset");
    assertThat(radios.findValuesAsText("shutdown_saving_is"))
        .containsExactly("fitted", "fitted", "type", "type", "null");
    assertThat(radios.findValuesAsText("load_power_is"))
        .containsExactly("fitted", "fitted", "type", "type", "preset");
    assertThat(Json.number(radios.get(0), "held_out_error_ratio")).isCloseTo(0.2, within(1e-4));
    JsonNode plots = Json.parse(Json.line(evaluation.plots(imported.counters().data::time)));
    assertThat(Json.texts(plots, "times")).hasSize(24).startsWith("2026-03-18T00:00:00Z");
    assertThat(plots.get("dots")).hasSize(24);
    assertThat(plots.at("/means/0/0").doubleValue()).isEqualTo(62.5);
    assertThat(plots.at("/means/0/1").doubleValue()).isCloseTo(50, within(0.01));
  }

  @Test
  void withNoReadingBeforeTheTimeThereIsNothingToFit() {
    fit(true, 0, hour -> 1);
    assertThatThrownBy(
            () ->
                Calibration.fit(
                    imported.loaded, imported.counters(), imported.meter(), Imported.T0))
        .hasMessageContaining("nothing to fit");
  }

  private static RadioReadings readings(double[][] awake, double... watts) {
    return new RadioReadings(
        new long[watts.length],
        watts,
        Stream.of(awake).map(shares -> Powers.factors(shares, new double[shares.length])).toList(),
        List.of(),
        0,
        1);
  }

  /** Dormancy saves 60 W, so the two shutdowns that were assumed to save 50 each get 30. */
  @Test
  void assumedShutdownsGiveWayToAFittedDormancy() {
    RadioReadings rows =
        readings(
            new double[][] {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {0, 0}, {0, 0}, {0, 0}, {0, 0}},
            100,
            100,
            100,
            100,
            40,
            40,
            40,
            40);
    assertThat(
            fitted(rows, new Powers(new double[] {200, 200, 100, 100, 20, 40}), 20)
                .powers()
                .watts())
        .containsExactly(new double[] {100, 60, 30, 30, 10, 20}, within(0.01));
  }

  /** The first cell's shutdown saves 30 W, so dormancy cannot save just the assumed 10. */
  @Test
  void anAssumedDormancyGivesWayToAFittedShutdown() {
    RadioReadings rows =
        readings(
            new double[][] {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {0, 1}, {0, 1}, {0, 1}, {0, 1}},
            100,
            100,
            100,
            100,
            70,
            70,
            70,
            70);
    assertThat(fitted(rows, new Powers(new double[] {100, 10, 5, 5, 0, 0}), 20).powers().watts())
        .containsExactly(new double[] {100, 30, 30, 0, 0, 0}, within(0.01));
  }

  @Test
  void theLeastAbsoluteFitOfAConstantIsTheMedianAndNeverNegative() {
    double[] ones = {1, 1, 1, 1, 1};
    assertThat(LeastAbsolute.fit(List.of(ones), new double[] {1, 2, 3, 50, 90}, 60)[0])
        .isCloseTo(3, within(0.01));
    assertThat(
            LeastAbsolute.fit(
                List.of(ones, new double[] {0, 1, 2, 3, 4}, new double[5]),
                new double[] {5, 4, 3, 2, 1},
                60))
        .containsExactly(new double[] {3, 0, 0}, within(0.01));
  }

  private static RadioFit fitted(RadioReadings readings, Powers prior, int rounds) {
    return MeterFit.of(readings, List.of(prior), false, rounds).radios().get(0);
  }
}
