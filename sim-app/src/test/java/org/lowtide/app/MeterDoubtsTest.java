package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;

/**
 * One sector for five days. b's radio idles at 200 W, and sleep-only lets it sleep through the last
 * day.
 */
class MeterDoubtsTest {
  @TempDir Path folder;
  private Cli cli;

  /** Takes an hour, and gives b's availability and its watts without load. */
  private JsonNode saving(
      IntFunction<double[]> b, double digitWh, boolean bySite, String... overrides) {
    cli = new Cli(folder);
    StringBuilder counters = new StringBuilder("time,cell,demand_mbps,load,available\n");
    StringBuilder meter = new StringBuilder("time," + (bySite ? "site" : "cell") + ",energy_wh\n");
    for (int hour = 0; hour < 120; hour++) {
      String time = Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour) + ",";
      double[] own = b.apply(hour);
      counters.append(
          time + "a,1,0.05,1\n" + time + "b," + own[0] + "," + 0.05 * own[0] + "," + own[0] + "\n");
      double watts = digitWh * Math.rint((own[1] + (bySite ? 200 : 0)) / digitWh);
      meter.append(
          bySite ? time + "S," + watts + "\n" : time + "a,200\n" + time + "b," + watts + "\n");
    }
    cli.write("cells.csv", "cell,sector,site\na,s,S\nb,s,S\n");
    cli.write("counters.csv", counters.toString());
    cli.write("meter.csv", meter.toString());
    cli.write(
        "config.yaml",
        "network: {rates: measured, cells: cells.csv}\n"
            + "traffic: {file: counters.csv}\n"
            + "power: {meter: meter.csv}\n"
            + "operation: {always_awake: a}\n"
            + "tiers: {macro: {earth: {slope: 0}}}\n"
            + "simulation: {period: 1h, step: 1h}");
    cli.run(
        "out",
        Stream.concat(Stream.of("--overwrite"), Stream.of(overrides)).toArray(String[]::new));
    return cli.json("out/summary.json").get("saving");
  }

  private static double[] watts(JsonNode saving) {
    return Stream.of("value", "low", "high")
        .mapToDouble(end -> Json.number(saving.get("energy_kwh"), end) / 0.024)
        .toArray();
  }

  private static IntFunction<double[]> down(IntPredicate hours, double available, double watts) {
    return hour ->
        hour < 96 && hours.test(hour) ? new double[] {available, watts} : new double[] {1, 200};
  }

  @Test
  void aNightlySleepIsKnownToTheMetersLastDigit() {
    JsonNode fine = saving(down(hour -> hour % 24 < 4, 0, 119), 1, false);
    assertThat(watts(fine))
        .containsExactly(new double[] {81, 81 / 1.05 - 1, 81 * 1.05 + 1}, within(0.01));
    assertThat(Json.number(fine, "fitted_ratio")).isOne();
    JsonNode coarse = saving(down(hour -> hour % 24 < 4, 0, 119), 100, false);
    assertThat(watts(coarse)).containsExactly(new double[] {100, 0, 205}, within(0.01));
    assertThat(Json.number(coarse, "fitted_ratio")).isZero();
    assertThat(cli.read("out/summary.json")).contains("steps of 100 W");
  }

  @Test
  void aSitesMeterMaySeeOtherLoadsFallAtNight() {
    assertThat(watts(saving(down(hour -> hour % 24 < 4, 0, 119), 1, true)))
        .containsExactly(new double[] {81, 39.5, 163}, within(0.01));
  }

  /** EARTH's radio saves 110 of its 260 W. */
  @Test
  void neitherOneOutageNorCutsWithinRowsTeachTheSleepPower() {
    for (IntFunction<double[]> rows :
        List.of(down(hour -> hour / 4 == 8, 0, 25), down(hour -> hour % 24 == 9, 0.1, 20))) {
      JsonNode saving = saving(rows, 1, false);
      assertThat(watts(saving))
          .containsExactly(new double[] {200 * 110 / 260.0, 50, 196}, within(0.5));
      assertThat(Json.number(saving, "fitted_ratio")).isZero();
    }
  }

  @Test
  void aReplayFarFromTheMeterAndAStepOfSeveralRowsGetWarnings() {
    saving(
        hour -> new double[] {1, hour < 96 ? 201 : 301},
        1,
        false,
        "simulation={period: 2h, step: 2h}");
    assertThat(cli.read("out/summary.json"))
        .contains("misses the meter by 20 %", "peaks are averaged away");
  }

  @Test
  void underFieldAssumptionsEachOfThoseIsRefusedAndLeavesNoResults() {
    saving(hour -> new double[] {1, hour < 96 ? 201 : 301}, 1, false);
    cli.command("run", "missed", "assumptions=field").refused("misses the meter by 20 %", "doubts");
    assertThat(cli.folder().resolve("missed")).doesNotExist();
    cli.check("assumptions=field", "simulation={period: 2h, step: 2h}")
        .refused("Set simulation.step to 1h");
  }

  @Test
  void aSavingThatWouldCountTodaysSleepIsRefused() {
    saving(down(hour -> hour % 24 < 6, 0, 100), 1, false);
    cli.check("assumptions=field", "strategies=[sleep-only, always-on]").refused("Add as-operated");
    cli.check("assumptions=field", "strategies=[sleep-only, always-on, as-operated]").ok();
    cli.check("assumptions=field", "strategies=sleep-only").ok();
  }
}
