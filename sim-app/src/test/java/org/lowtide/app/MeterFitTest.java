package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Operator;
import org.lowtide.config.internal.text.Json;

/** Powers are fitted to a meter, and tested on days that the fit did not see. */
class MeterFitTest {
  @TempDir Path folder;

  private static JsonNode calibrate(Cli cli, String out) {
    cli.command("calibrate", out).ok();
    return cli.json(out + "/calibration.json");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, -2})
  void knownPowersAndAShiftAreRecovered(int earlyHours) {
    JsonNode fit = calibrate(new Operator(folder, earlyHours).cli(), "out");
    assertThat(Json.number(fit, "time_shift_s")).isEqualTo(3600.0 * earlyHours);
    JsonNode low = Json.items(fit, "radios").get(0);
    JsonNode high = Json.items(fit, "radios").get(1);
    assertThat(Json.number(low, "idle_power_w")).isCloseTo(Operator.LOW_W, withinPercentage(2));
    assertThat(Json.text(low, "sleep_power_is")).isEqualTo("preset");
    assertThat(Json.number(high, "sleep_power_w"))
        .isCloseTo(Operator.DORMANT_W, withinPercentage(2));
    assertThat(Json.text(high, "sleep_power_is")).isEqualTo("fitted");
    assertThat(Json.number(Json.items(high, "cells").get(1), "shutdown_saving_w"))
        .isCloseTo(Operator.CELL_W[2], withinPercentage(12));
    assertThat(Json.number(Json.items(high, "cells").get(0), "load_power_w"))
        .isCloseTo(Operator.LOAD_W[1], withinPercentage(8));
  }

  @Test
  void asOperatedIsWithinHalfAPercentOfTheTruth() {
    Operator operator = new Operator(folder, 1);
    assertThat(operator.cli().figure("energy_kwh", "as-operated"))
        .isCloseTo(operator.lastDayKwh(), withinPercentage(0.5));
    JsonNode measured = operator.cli().json("out/summary.json").get("measured");
    assertThat(Json.number(measured, "simulated_energy_kwh"))
        .isCloseTo(Json.number(measured, "metered_energy_kwh"), withinPercentage(1));
    assertThat(
            Json.number(measured, "load_error_ratio")
                + Json.number(measured, "throughput_error_ratio"))
        .isLessThan(1e-6);
  }

  @Test
  void theHeldOutDaysDoNotChangeTheFit() {
    Cli cli = new Operator(folder, 1).cli();
    double error = Json.number(calibrate(cli, "one"), "held_out_error_ratio");
    cli.write("meter.csv", cli.read("meter.csv").replaceAll("(2026-03-0[67]T.*,).*", "$1999"));
    cli.write(
        "counters.csv",
        cli.read("counters.csv").replaceAll("(2026-03-0[67]T[^,]*,..,).*", "$11,0.9,1,1"));
    assertThat(Json.number(calibrate(cli, "two"), "held_out_error_ratio")).isGreaterThan(2 * error);
    assertThat(cli.read("two/fitted_cells.csv") + cli.read("two/fitted_radios.csv"))
        .isEqualTo(cli.read("one/fitted_cells.csv") + cli.read("one/fitted_radios.csv"));
  }

  @Test
  void theTablesGiveAnyConfigTheSamePowers() {
    Cli cli = new Operator(folder, 0).cli();
    cli.command("calibrate", "fit", "simulation.start=2026-03-07").ok();
    assertThat(
            cli.figure(
                "energy_kwh",
                "sleep-only",
                "power={cells: fit/fitted_cells.csv}",
                "network.radios=fit/fitted_radios.csv"))
        .isCloseTo(cli.figure("energy_kwh", "sleep-only"), within(1e-8));
  }

  @Test
  void anEnergyThatIsRepeatedOnEachCellCountsOnce() {
    Cli cli = new Operator(folder, 0).cli();
    double kwh = cli.figure("energy_kwh", "always-on");
    cli.write(
        "meter.csv",
        cli.read("meter.csv")
            .replace("radio", "cell")
            .replace("-low", "0")
            .replaceAll("(.*)-high(.*)", "$11$2\n$12$2"));
    assertThat(cli.figure("energy_kwh", "always-on")).isCloseTo(kwh, within(1e-9));
    assertThat(cli.read("out/summary.json")).contains("repeat one energy");
  }

  @Test
  void aRadioWithoutReadingsTakesItsTypesPowers() {
    Cli cli = new Operator(folder, 0).cli();
    cli.write("meter.csv", cli.read("meter.csv").replaceAll(".*b-high.*\n", ""));
    JsonNode radio = Json.items(calibrate(cli, "out"), "radios").get(3);
    assertThat(Json.text(radio, "sleep_power_is")).isEqualTo("type");
    assertThat(Json.number(radio, "sleep_power_w"))
        .isCloseTo(Operator.DORMANT_W, withinPercentage(3));
    cli.check("simulation.start=2026-03-02").refused("nothing to fit");
  }
}
