package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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

  private static Json calibrate(Cli cli, String out) {
    cli.command("calibrate", out).ok();
    return cli.json(out + "/calibration.json");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, -2})
  void knownPowersAndAShiftAreRecovered(int earlyHours) {
    Json fit = calibrate(new Operator(folder, earlyHours).cli(), "out");
    assertThat(fit.get("time_shift_s").number()).isEqualTo(3600.0 * earlyHours);
    Json low = fit.get("radios").items().get(0);
    Json high = fit.get("radios").items().get(1);
    assertThat(low.get("idle_power_w").number()).isCloseTo(Operator.LOW_W, withinPercentage(2));
    assertThat(low.get("sleep_power_is").text()).isEqualTo("preset");
    assertThat(high.get("sleep_power_w").number())
        .isCloseTo(Operator.DORMANT_W, withinPercentage(2));
    assertThat(high.get("sleep_power_is").text()).isEqualTo("fitted");
    assertThat(high.get("cells").items().get(1).get("shutdown_saving_w").number())
        .isCloseTo(Operator.CELL_W[2], withinPercentage(12));
    assertThat(high.get("cells").items().get(0).get("load_power_w").number())
        .isCloseTo(Operator.LOAD_W[1], withinPercentage(8));
  }

  @Test
  void asOperatedIsWithinHalfAPercentOfTheTruth() {
    Operator operator = new Operator(folder, 1);
    assertThat(operator.cli().figure("energy_kwh", "as-operated"))
        .isCloseTo(operator.lastDayKwh(), withinPercentage(0.5));
    Json measured = operator.cli().json("out/summary.json").get("measured");
    assertThat(measured.get("simulated_energy_kwh").number())
        .isCloseTo(measured.get("metered_energy_kwh").number(), withinPercentage(1));
    assertThat(
            measured.get("load_error_ratio").number()
                + measured.get("throughput_error_ratio").number())
        .isLessThan(1e-6);
  }

  @Test
  void theHeldOutDaysDoNotChangeTheFit() {
    Cli cli = new Operator(folder, 1).cli();
    double error = calibrate(cli, "one").get("held_out_error_ratio").number();
    cli.write("meter.csv", cli.read("meter.csv").replaceAll("(2026-03-0[67]T.*,).*", "$1999"));
    cli.write(
        "counters.csv",
        cli.read("counters.csv").replaceAll("(2026-03-0[67]T[^,]*,..,).*", "$11,0.9,1,1"));
    assertThat(calibrate(cli, "two").get("held_out_error_ratio").number()).isGreaterThan(2 * error);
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
    Json radio = calibrate(cli, "out").get("radios").items().get(3);
    assertThat(radio.get("sleep_power_is").text()).isEqualTo("type");
    assertThat(radio.get("sleep_power_w").number())
        .isCloseTo(Operator.DORMANT_W, withinPercentage(3));
    cli.check("simulation.start=2026-03-02").refused("nothing to fit");
  }
}
